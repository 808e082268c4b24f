import ts from 'typescript';
import { afterEach, expect, test, vi } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { plot, sweep, tsp } from '../../lib/index.js';

/** The fields of every parameter that is called `options`, or whose type is called so. */
function optionNames() {
  const program = ts.createProgram([packagePath('lib/index.ts')], { module: ts.ModuleKind.NodeNext, strict: true });
  const checker = program.getTypeChecker();
  const names = new Set<string>();
  const visit = (node) => {
    if (
      ts.isParameter(node) &&
      (node.name.getText() === 'options' || /^\w*Options\b/.test(node.type?.getText() ?? ''))
    ) {
      const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
      const fields = (type.isUnion() ? type.types : [type]).flatMap((each) =>
        checker.getApparentType(each).getProperties(),
      );
      for (const { name, declarations = [] } of fields) {
        if (declarations.every((each) => !each.getSourceFile().isDeclarationFile)) names.add(name);
      }
    }
    ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return [...names].sort();
}

afterEach(() => vi.restoreAllMocks());

test('the listed options are those of the source (after a change: npx vitest run test/api --update)', async () => {
  const lines = optionNames()
    .join(' ')
    .match(/\S.{0,116}(?= |$)/g)!;
  const file = `// Written by test/api/options.test.ts, from the types of all options.
export const OPTION_NAMES: readonly string[] = \`
${lines.join('\n')}
\`
  .trim()
  .split(/\\s+/);
`;
  await expect(file).toMatchFileSnapshot(packagePath('lib/core/option-names.ts'));
}, 120_000);

const square = { points: [0, 1, 2, 3].map((i) => [i % 2, i >> 1]) };

test.each([
  ['timelimit', 'timeLimit', (options) => tsp.solve(square, options)],
  ['time_limit', 'timeLimit', (options) => sweep({ n: [1] }, ({ n }) => n, { cache: false, ...options })],
  ['methd', 'method', (options) => tsp.solve(square, options)],
  ['titel', 'title', (options) => plot.lines([{ x: [1], y: [1] }], options)],
])('%s gets one warning, which names %s', async (name, nearest, call) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await call({ [name]: 1 });
  expect(warn.mock.calls).toEqual([[`'${name}' is not an option, and is ignored. Did you mean '${nearest}'?`]]);
});

test('options that are spelt well get none', async () => {
  const warn = vi.spyOn(console, 'warn');
  await tsp.solve(square, { timeLimit: 1, seed: 2, method: 'exact' });
  expect(warn).not.toHaveBeenCalled();
});
