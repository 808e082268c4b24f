// An ESLint rule against files that import each other, however indirectly. The usual plug-in overlooks imports of types.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const IMPORT = /^(?:import|export)\b[^;]*?from '(\.[^']*)\.js';/gm;
const known = new Map();

const fileOf = (from, specifier) => path.resolve(path.dirname(from), `${specifier.replace(/\.js$/, '')}.ts`);

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    known.set(
      file,
      Array.from(text.matchAll(IMPORT), ([, specifier]) => fileOf(file, specifier)),
    );
  }
  return known.get(file);
}

function wayBetween(start, goal) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(goal);
}

export default {
  create(context) {
    const check = ({ source }) => {
      const way = source?.value.startsWith('.') && wayBetween(fileOf(context.filename, source.value), context.filename);
      if (!way) return;
      const files = way.map((file) => path.relative(context.cwd, file));
      context.report({ node: source, message: `This import closes a circle: ${files.join(' → ')}.` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
