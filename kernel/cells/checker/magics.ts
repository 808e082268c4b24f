// IPython's `!command` and `%magic` lines. Each is replaced within its line, so that line numbers stay true.
import type { Problem } from './problems.js';
import { parse, syntaxErrors } from './typescript.js';

const CANNOT_FIND_NAME = new Set([2304, 2552, 2580, 2582, 2584, 2591, 2593]);

const isAboutSyntax = (code: number): boolean => code < 2000;

const HINTS: [RegExp, string][] = [
  [/^(pip|conda|npm)$/, 'Install a package with `!npm install name`.'],
  [/^time$/, '`%time` must open the cell, and times all of it.'],
  [/^(timeit|prun)$/, '`%time` at the start of a cell times it.'],
  [/^(matplotlib|plotly)$/, 'Figures show without it.'],
  [/^(run|load)$/, "Import the file: `import { name } from './file.ts'`."],
  [/^(load_ext|autoreload)$/, 'An import reads a file again when it has changed.'],
  [/^cd$/, "Use `process.chdir('folder')`."],
  [/^env$/, 'Use `process.env`.'],
  [/^(html|markdown|latex|svg)$/, "Use a text cell, or a value with a method `[Symbol.for('Jupyter.display')]`."],
  [/^(bash|sh|ls|pwd|cat|mkdir|rm|cp|mv)$/, 'A line that starts with `!` runs a shell command.'],
];

/** The cell without its opening `%time` or `%%time`, if it has one. */
export function withoutTimeMagic(source: string): string | undefined {
  const [whole, before, magic] = /^((?:\s|\/\/.*\n)*)(%%?time)(?=\s|$)/.exec(source) ?? [];
  return whole && before + ' '.repeat(magic.length) + source.slice(whole.length);
}

/** What to do instead, if this line, which the compiler refused, is another magic. */
export function magicHint(line: string): string | undefined {
  const [, magic, name] = /^\s*(%%?([a-z]\w*))/i.exec(line) ?? [];
  if (!magic) return undefined;
  const hint = HINTS.find(([names]) => names.test(name))?.[1] ?? 'There are only `%time`, `!command` and `name?`.';
  return `${magic} is a magic of IPython, and this kernel runs TypeScript. ${hint}`;
}

/**
 * The cell with its first `!command` line as code. `!done` is TypeScript too, so a line is a command only if it opens a
 * statement, and has a fault of syntax or starts with an unknown name.
 */
export function withShellCommand(source: string, errors: Problem[]): string | undefined {
  const cell = parse(source);
  for (const statement of cell.statements) {
    const start = statement.getStart();
    const { line, character } = cell.getLineAndCharacterOfPosition(start);
    const [text, command] = /^!(?![\w$.]*\()(.+)/.exec(source.slice(start)) ?? [];
    if (!text || source.slice(start - character, start).trim()) continue;
    const commandStart = character + text.length - command.trimStart().length;
    // After `!ls *`, the fault is in the line that follows.
    const reach =
      syntaxErrors(parse(text)).length > 0 ? cell.getLineAndCharacterOfPosition(statement.end).line + 1 : line;
    const isCommand = errors.some(({ file, code, line: at, start: column }) => {
      if (file || at <= line) return false;
      return CANNOT_FIND_NAME.has(code)
        ? at === line + 1 && column === commandStart
        : isAboutSyntax(code) && at <= reach + 1;
    });
    if (!isCommand) continue;
    const code = `;await (globalThis as any).patrolabCell.shell(${JSON.stringify(command)});`;
    return source.slice(0, start) + code + source.slice(start + text.length);
  }
  return undefined;
}
