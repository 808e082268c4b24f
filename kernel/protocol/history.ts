interface Entry {
  count: number;
  source: string;
}

export interface HistoryRequest {
  hist_access_type?: string;
  output?: boolean;
  n?: number;
  start?: number;
  stop?: number;
  pattern?: string;
  unique?: boolean;
}

/** The only session: history is not kept across restarts. */
const SESSION = 1;

function globToRegExp(glob: string): RegExp {
  const escaped = glob.replace(/[.+^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${escaped.replaceAll('*', '.*').replaceAll('?', '.')}$`, 's');
}

/** The cells that have run, for the up arrow of consoles. */
export class History {
  private readonly entries: Entry[] = [];

  add(count: number, source: string): void {
    this.entries.push({ count, source });
  }

  query({ hist_access_type: access, output, n, start, stop, pattern, unique }: HistoryRequest): unknown[] {
    let found = this.entries;
    if (access === 'range') found = found.filter(({ count }) => count >= (start ?? 0) && count < (stop || Infinity));
    if (access === 'search') found = found.filter(({ source }) => globToRegExp(pattern ?? '*').test(source));
    if (unique) found = [...new Map(found.map((entry) => [entry.source, entry])).values()];
    if (n && access !== 'range') found = found.slice(-n);
    return found.map(({ count, source }) => [SESSION, count, output ? [source, null] : source]);
  }
}
