import { clearScreenDown, cursorTo, moveCursor } from 'node:readline';

/** Prints finished work for good and, in a terminal, keeps a line for each running job beneath it. */
export class StatusBoard {
  private readonly running = new Map<string, string>();
  private drawnLines = 0;

  update(job: string, state: string): void {
    this.running.set(job, state);
    this.redraw();
  }

  /** For states that change seldom, and so belong in a log too. */
  announce(job: string, state: string, detail: string): void {
    if (process.stderr.isTTY) return this.update(job, `${state}, ${detail}`);
    if (this.running.get(job) !== state) console.error(`…     ${job}: ${state}`);
    this.running.set(job, state);
  }

  finish(job: string, text: string, failed: boolean): void {
    this.running.delete(job);
    this.redraw(() => (failed ? console.error(text) : console.log(text)));
  }

  private redraw(print?: () => void): void {
    const { stderr } = process;
    if (!stderr.isTTY) return print?.();
    moveCursor(stderr, 0, -this.drawnLines);
    cursorTo(stderr, 0);
    clearScreenDown(stderr);
    print?.();
    for (const [job, state] of this.running)
      stderr.write(`${`…     ${job}: ${state}`.slice(0, (stderr.columns || 80) - 1)}\n`);
    this.drawnLines = this.running.size;
  }
}
