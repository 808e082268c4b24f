import fs from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../lib/core/package.js';
import { brokenLinks } from '../../tools/links.js';
import { claimSections, storedClaims } from '../../tools/reproduction.js';
import { temporaryFolder } from '../folders.js';

const claims = await storedClaims();

test('every claim says where the paper states it, and how it differs if it does', () => {
  expect(claims.length).toBeGreaterThan(100);
  expect(claims.filter(({ where, verdict, kind }) => !where || (verdict === 'differs' && !kind))).toEqual([]);
});

test('no committed notebook has fallen back from its record to quick scale', () => {
  const stale = (name) => fs.readFileSync(packagePath('notebooks', name), 'utf8').includes('At quick scale, since');
  expect(fs.readdirSync(packagePath('notebooks')).filter((name) => name.endsWith('.ipynb') && stale(name))).toEqual([]);
});

test("the manual lists the notebooks' claims (after a change: npm run docs:refresh)", () => {
  expect(fs.readFileSync(packagePath('docs/reproduction.md'), 'utf8')).toContain(claimSections(claims));
});

test('the check of the site finds a missing file and a missing place', () => {
  const index =
    '<a href="b/c.html#here"></a><a href="b/c.html#gone"></a><img src="lost.png"><a href="https://example.org">';
  const folder = temporaryFolder({ 'index.html': index, 'b/c.html': '<h2 id="here"><a href="../index.html">' });
  expect(brokenLinks(folder)).toEqual(['index.html → b/c.html#gone', 'index.html → lost.png']);
});
