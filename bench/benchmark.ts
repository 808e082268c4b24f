/** Another program's run on the same instance. */
export interface PeerRun {
  seconds: number;
  /** Must agree with ours before the times are compared. */
  answer: number;
}

export interface Peer {
  name: string;
  /** Undefined if the peer is not installed. */
  run: () => PeerRun | undefined | Promise<PeerRun | undefined>;
  /** The relative difference within which the answers agree. Default: 1e-6. */
  tolerance?: number;
  /** The peer is a heuristic or may be cut short: show its answer beside ours, whether or not they agree. */
  inexact?: boolean;
}

export interface Measurement {
  /** The time of the work itself, without building the instance. */
  seconds: number;
  /** What was reached, in a few words, such as `optimal` or `gap 0.3%`. */
  note?: string;
  /** False if a target other than time and memory was missed. */
  met?: boolean;
  /** The number that the peers must agree with. */
  answer?: number;
  /** They run after our peak memory has been read. */
  peers?: Peer[];
}

/** One row of the performance table. Each runs in a process of its own. */
export interface Benchmark {
  name: string;
  targetSeconds?: number;
  targetMegabytes?: number;
  /** It reads public instances from `PATROLAB_DATA`, and is skipped without them. */
  needsData?: boolean;
  /** The work happens in another process, so this one's memory says nothing. */
  elsewhere?: boolean;
  run: () => Measurement | Promise<Measurement>;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<{ result: T; seconds: number }> {
  const started = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - started) / 1000 };
}

/** For work so short that compiling is much of a first call: that call, noting the median of the next five instances. */
export async function firstAndLater(run: (seed: number) => Promise<Measurement>): Promise<Measurement> {
  const runs: Measurement[] = [];
  for (let seed = 1; seed <= 6; seed++) runs.push(await run(seed));
  const [first, ...later] = runs;
  const median = later.sort((a, b) => a.seconds - b.seconds)[2];
  return {
    ...first,
    note: `${first.note}; a first call, and later ones take ${Math.round(1000 * median.seconds)} ms`,
  };
}
