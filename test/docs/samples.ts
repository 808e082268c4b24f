import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '../../lib/core/package.js';
import { runProgram } from '../kernel/notebooks.js';

/** The README and the manual of a checkout. */
export function pagesIn(root) {
  const docs = fs.readdirSync(path.join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  return ['README.md', ...docs.filter((name) => name.endsWith('.md')).map((name) => path.join('docs', name))].map(
    (name) => ({ name, text: fs.readFileSync(path.join(root, name), 'utf8') }),
  );
}

export const samplesIn = (pages) =>
  pages.flatMap(({ name, text }) =>
    Array.from(text.matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm), ([, source], i) => ({
      name: `${name.replace(/\W/g, '-')}-${i + 1}`,
      source,
    })),
  );

/** Compiles them strictly into `folder`, which must be inside the package for 'patrolab' to resolve to it. */
export function compileSamples(samples, folder) {
  for (const { name, source } of samples) fs.writeFileSync(path.join(folder, `${name}.ts`), source);
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--types', 'node', '--skipLibCheck'];
  const args = [packagePath('node_modules/typescript/bin/tsc'), ...options, ...samples.map(({ name }) => `${name}.ts`)];
  return runProgram(process.execPath, args, { cwd: folder });
}
