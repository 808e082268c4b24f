import type * as TypeScript from '@tslab/typescript-for-tslab';
import { createRequire } from 'node:module';

/** tslab's fork of the compiler. `require` loads it much faster than `import`, which would scan it for exports. */
export const ts = createRequire(import.meta.url)('@tslab/typescript-for-tslab') as typeof TypeScript;

export function parse(source: string): TypeScript.SourceFile {
  return ts.createSourceFile('cell.ts', source, ts.ScriptTarget.ES2022, true);
}
