// The lists of claims in docs/reproduction.md, from the outputs that the notebooks store.
import path from 'node:path';
import { notebooksIn } from '../kernel/cli/find.js';
import { readNotebook } from '../kernel/notebook/file.js';
import { claimsIn } from '../kernel/report/claims.js';
import { packagePath } from '../lib/core/package.js';
import { noteOf, tally, titleOf, valueText } from '../lib/experiment/claims/table.js';
import type { JudgedClaim } from '../lib/experiment/claims/types.js';

export type NotebookClaim = JudgedClaim & { notebook: string };

const TITLES: Record<string, string> = {
  counterexample: 'Counterexamples',
  measurement: 'Other measurements',
  ambiguity: 'Ambiguities',
  misprint: 'Misprints',
  reproduced: 'Reproduced',
  'not comparable': 'Not comparable',
};

/** What stands above it in the page is written by hand. */
export const FIRST_HEADING = '## The count';

export async function storedClaims(): Promise<NotebookClaim[]> {
  const claims: NotebookClaim[] = [];
  for (const file of notebooksIn(packagePath('notebooks'))) {
    claims.push(...claimsIn(await readNotebook(file)).map((claim) => ({ ...claim, notebook: path.parse(file).name })));
  }
  return claims;
}

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replace(/[|*_<[\\]/g, '\\$&')).join(' | ')} |`;
  return ['<!-- prettier-ignore -->', ...[head, head.map(() => '---'), ...rows].map(line)].join('\n');
}

export function claimSections(claims: NotebookClaim[]): string {
  const groups = tally(claims);
  const countsOf = (notebook?: string): string[] =>
    groups.map((group) => String(group.claims.filter((claim) => !notebook || claim.notebook === notebook).length));
  const notebooks = [...new Set(claims.map(({ notebook }) => notebook))];
  const counts = table(
    ['Notebook', ...groups.map(({ heading }) => TITLES[heading])],
    [...notebooks.map((notebook) => [notebook, ...countsOf(notebook)]), ['All', ...countsOf()]],
  );
  const lists = groups.map(({ heading, claims: members }) => {
    const rows = members.map((claim) => [
      claim.notebook,
      titleOf(claim),
      valueText(claim.paper),
      valueText(claim.ours),
      noteOf(claim),
    ]);
    return `## ${TITLES[heading]}\n\n${table(['Notebook', 'Claim', 'Paper', 'Ours', 'Note'], rows)}`;
  });
  return `${[FIRST_HEADING, counts, ...lists].join('\n\n')}\n`;
}
