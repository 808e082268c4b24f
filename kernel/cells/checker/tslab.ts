// tslab's converter is written for its own fork of TypeScript 5.0. This file, which holds all that is patched, hands it
// the stock compiler in the fork's place. Both packages are pinned for its sake.
import { createRequire, Module } from 'node:module';
import type * as Tslab from 'tslab/dist/converter.js';
import type * as TypeScript from 'typescript';
import { ts } from './typescript.js';

/** The compiler's side of the converter. */
export interface Backend {
  folder: string;
  service(): TypeScript.LanguageService;
  /** Takes the new text of tslab's two files: the earlier cells' declarations, and the cell. */
  update(files: Map<string, string>): void;
  /** Called when the cell can see the earlier declarations, and before tslab prunes them. */
  examine(program: TypeScript.Program, cell: TypeScript.SourceFile): void;
  /** Called if the cell's declarations cannot be written down. */
  onUnnamedType(): void;
}

interface WatchHost {
  roots: string[];
  sys: Required<TypeScript.System>;
  afterProgramCreate?: (builder: object) => void;
}

/** tslab opens each file with this, where it would hide a `// @ts-nocheck`. The options make the cell a module anyway. */
const PREFIX = 'export {};';

function repair(name: string, text = ''): string {
  if (name.endsWith('.d.ts')) return text;
  // tslab exports the cell's names as the compiler escapes them, which spoils `__dirname` and `declare global`.
  const unescaped = text.replace(/\nexport \{.*\}$/, (names) =>
    names.replace(/\b__global\b,?/, '').replace(/\b___/g, '__'),
  );
  return unescaped.replace(PREFIX, ' '.repeat(PREFIX.length));
}

/**
 * Stands in for the watch program, which takes no options from us, offers no completion, and fails if a file changes
 * between two requests. A language service does all three.
 */
function watch(host: WatchHost, backend: Backend): { close(): void } {
  const { roots, sys } = host;
  const program = (): TypeScript.Program => backend.service().getProgram() as TypeScript.Program;
  const rebuild = (): void => {
    backend.update(new Map(roots.map((name) => [name, repair(name, sys.readFile(name))])));
    host.afterProgramCreate?.({
      getProgram: program,
      getSourceFile: (name: string) => program().getSourceFile(name),
      // Only the cell's declarations are wanted: we compile it, and the files that it imports, ourselves.
      getAllDependencies: ({ fileName }: TypeScript.SourceFile) => [fileName],
      emit(cell: TypeScript.SourceFile, write: (name: string, text: string) => void, ...rest: unknown[]) {
        const keep = (_: string, text: string): void => write('outDir/__tslab__.d.ts', text);
        const transformers = rest.at(-1) as TypeScript.CustomTransformers;
        if (program().emit(cell, keep, undefined, true, transformers).diagnostics.length > 0) backend.onUnnamedType();
      },
    });
  };
  // tslab reports a change of both files, and then runs the timer that it expects.
  sys.watchFile(roots[0], () => void sys.setTimeout(rebuild, 0));
  sys.watchFile(roots[1], () => {});
  host.afterProgramCreate?.({});
  return { close() {} };
}

function patches(backend: Backend): object {
  return {
    __esModule: true,
    sys: { ...ts.sys, getCurrentDirectory: () => backend.folder },
    createWatchCompilerHost: (roots: string[], _: unknown, sys: WatchHost['sys']): WatchHost => ({ roots, sys }),
    createWatchProgram: (host: WatchHost) => watch(host, backend),
    // These two serve only tslab's options and its JavaScript, neither of which is used.
    getDefaultTypeRoots: () => [],
    getNullTransformationContext: () => undefined,
    // That JavaScript would be compiled a second time, to CommonJS.
    transpileModule: () => ({ outputText: '' }),
    // tslab would drop the errors of files outside the folder, and write no declarations after a mere warning.
    getPreEmitDiagnosticsOfFiles(program: TypeScript.Program, [cell]: TypeScript.SourceFile[]) {
      backend.examine(program, cell);
      return [];
    },
    // Only the fork has these two.
    getQuickInfoAtPosition: (cell: TypeScript.SourceFile, _: unknown, __: unknown, position: number) =>
      backend.service().getQuickInfoAtPosition(cell.fileName, position),
    Completions: {
      getCompletionsAtPositionForTslab: (...[, , , cell, position]: [0, 0, 0, TypeScript.SourceFile, number]) =>
        backend.service().getCompletionsAtPosition(cell.fileName, position, {}),
    },
  };
}

/** Call it once in a thread. */
export function createConverter(backend: Backend): Tslab.Converter {
  const require = createRequire(createRequire(import.meta.url).resolve('tslab/dist/converter.js'));
  const fork = require.resolve('@tslab/typescript-for-tslab');
  require.cache[fork] = Object.assign(new Module(fork), { loaded: true, exports: { ...ts, ...patches(backend) } });
  return (require('./converter.js') as typeof Tslab).createConverter();
}
