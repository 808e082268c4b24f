// Node's module hooks for what cells import: packages as seen from the notebook's folder, and TypeScript files there.
import { existsSync, readFileSync, statSync } from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { codeOf } from '../../../lib/core/errors.js';
import { CELL_SCHEME, LIBRARY_URL } from './imports.js';

const cellUrl = pathToFileURL(path.resolve('cell.js')).href;
const modifiedAt = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

// Node never loads a URL twice, so the user's files get a new one whenever any of them has changed.
const loadedFiles = new Map<string, number | undefined>();
let edition = 0;

function userFile(specifier: string, parentUrl: string): string | undefined {
  if (!/^\.{0,2}\//.test(specifier)) return undefined;
  const target = path.resolve(path.dirname(fileURLToPath(parentUrl)), specifier);
  const candidates = [
    target,
    `${target}.ts`,
    target.replace(/\.(m?)js$/, '.$1ts'),
    `${target}.js`,
    path.join(target, 'index.ts'),
  ];
  return candidates.find((file) => existsSync(file) && statSync(file).isFile());
}

export const resolve: ResolveHook = async (requested, context, nextResolve) => {
  const fromCell = requested.startsWith(CELL_SCHEME);
  const parentURL = fromCell ? cellUrl : (context.parentURL ?? '');
  if (!fromCell && !parentURL.includes('?edition=')) return nextResolve(requested, context);

  const specifier = fromCell ? requested.slice(CELL_SCHEME.length) : requested;
  if (specifier === 'patrolab') return { url: LIBRARY_URL, shortCircuit: true };
  if (fromCell && [...loadedFiles].some(([file, time]) => modifiedAt(file) !== time)) {
    edition++;
    loadedFiles.clear();
  }
  const file = userFile(specifier, parentURL);
  if (file) {
    loadedFiles.set(file, modifiedAt(file));
    return { url: `${pathToFileURL(file).href}?edition=${edition}`, shortCircuit: true };
  }
  try {
    return await nextResolve(specifier, { ...context, parentURL });
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND' || specifier.startsWith('.')) throw error;
    // The library's own packages, such as graphology, are there in any folder.
    return nextResolve(specifier, { ...context, parentURL: LIBRARY_URL });
  }
};

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!/\.(m?ts|json)\?edition=\d+$/.test(url)) return nextLoad(url, context);
  const fileName = fileURLToPath(url);
  const text = readFileSync(fileName, 'utf8').replace(/^\uFEFF/, '');
  if (fileName.endsWith('.json')) {
    return { format: 'module', source: `export default JSON.parse(${JSON.stringify(text)});`, shortCircuit: true };
  }
  const { ts } = await import('../checker/typescript.js');
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, inlineSourceMap: true };
  const { outputText } = ts.transpileModule(text, { fileName, compilerOptions });
  return { format: 'module', source: outputText, shortCircuit: true };
};
