// Node's module hooks for what cells import: packages as seen from the notebook's folder, and the user's own files.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { type InitializeHook, isBuiltin, type LoadHook, type ResolveHook } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { codeOf, messageOf } from '../../../lib/core/errors.js';
import { decode } from '../../text.js';
import { type HookData, isUserFile, LIBRARY_URL, parseCellRequest, versionOf } from './shared.js';

let folder = '';

// Node never loads a URL twice, so the user's files get a new one whenever any of them has changed.
const loadedFiles = new Map<string, string>();
let edition = 0;
let lastGeneration = '0';

export const initialize: InitializeHook<HookData> = (data) => {
  folder = data.folder;
};

function hasProject(from: string): boolean {
  return (
    existsSync(path.join(from, 'tsconfig.json')) || (path.dirname(from) !== from && hasProject(path.dirname(from)))
  );
}

/** The file that TypeScript means by a path, which may lack its extension or have that of the compiled file. */
function fileAt(target: string): string | undefined {
  const stem = target.replace(/\.js$/, '');
  const candidates = [
    target,
    target.replace(/\.([cm]?)js$/, '.$1ts'),
    ...['.ts', '.js', '/index.ts', '/index.js', '.d.ts'].map((ending) => stem + ending),
  ];
  return candidates.find((file) => existsSync(file) && statSync(file).isFile());
}

async function userFile(specifier: string, parentUrl: string): Promise<string | undefined> {
  if (specifier.startsWith('file:')) return fileAt(fileURLToPath(specifier));
  if (/^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier)) {
    return fileAt(path.resolve(path.dirname(fileURLToPath(parentUrl)), specifier));
  }
  if (isBuiltin(specifier) || !hasProject(folder)) return undefined;
  const { aliasTargets } = await import('./transpile.js');
  return aliasTargets(specifier, folder).map(fileAt).find(Boolean);
}

function inThisEdition(file: string): { url: string; shortCircuit: true } {
  const real = realpathSync(file);
  const { href } = pathToFileURL(real);
  // A package or the library, though named by a path, must stay one instance.
  if (!isUserFile(real) && /\.[cm]?js$/.test(real)) return { url: href, shortCircuit: true };
  if (!loadedFiles.has(real)) loadedFiles.set(real, versionOf(real));
  return { url: `${href}?edition=${edition}`, shortCircuit: true };
}

export const resolve: ResolveHook = async (requested, context, nextResolve) => {
  const fromCell = parseCellRequest(requested);
  const parentURL = fromCell ? pathToFileURL(path.join(folder, 'cell.js')).href : (context.parentURL ?? '');
  if (!fromCell && !parentURL.includes('?edition=')) return nextResolve(requested, context);

  const specifier = fromCell?.specifier ?? requested;
  if (specifier === 'patrolab') return { url: LIBRARY_URL, shortCircuit: true };
  if (
    fromCell &&
    (fromCell.generation !== lastGeneration || [...loadedFiles].some(([file, version]) => versionOf(file) !== version))
  ) {
    lastGeneration = fromCell.generation;
    edition++;
    loadedFiles.clear();
  }
  const file = await userFile(specifier, parentURL);
  if (file) return inThisEdition(file);
  let found;
  try {
    found = await nextResolve(specifier, { ...context, parentURL });
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND' || specifier.startsWith('.')) throw error;
    // The library's own packages, such as graphology, are there in any folder.
    found = await nextResolve(specifier, { ...context, parentURL: LIBRARY_URL });
  }
  const needsUs = found.url.startsWith('file:') && (specifier.startsWith('#') || /\.(json|[cm]?ts)$/.test(found.url));
  return needsUs ? inThisEdition(fileURLToPath(found.url)) : found;
};

/** TypeScript lets a JSON file's fields be imported by name too. */
function jsonModule(file: string): string {
  let text: string, value: unknown;
  try {
    text = decode(readFileSync(file));
    value = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${path.relative(folder, file)} is not valid JSON: ${messageOf(error)}`);
  }
  const keys = value?.constructor === Object ? Object.keys(value) : [];
  const fields = keys
    .filter((key) => key !== 'default' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key))
    .map((key, i) => `const field${i} = data.${key}; export { field${i} as ${key} };`);
  return [`const data = JSON.parse(${JSON.stringify(text)}); export default data;`, ...fields].join('\n');
}

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!/\.([cm]?ts|json)\?edition=\d+$/.test(url)) return nextLoad(url, context);
  const file = fileURLToPath(url);
  if (file.endsWith('.d.ts')) return { format: 'module', source: '', shortCircuit: true };
  if (file.endsWith('.json')) return { format: 'module', source: jsonModule(file), shortCircuit: true };
  const { transpile } = await import('./transpile.js');
  return {
    format: file.endsWith('.cts') ? 'commonjs' : 'module',
    source: transpile(file, folder),
    shortCircuit: true,
  };
};
