// Builds the manual in site/: TypeDoc's pages, with the notebooks' stored outputs as a gallery. Fails on a broken link.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Application, Converter, type DocumentReflection, PageEvent, ReflectionKind } from 'typedoc';
import { packagePath } from '../lib/core/package.js';
import { brokenLinks } from './links.js';

/** In the order of reading. Pages that are not named here follow. */
const FIRST_PAGES = [
  'problems',
  'kernel',
  'maps',
  'formats',
  'datasets',
  'figures',
  'sweeps',
  'reproduction',
  'performance',
];

process.chdir(packagePath());
const app = await Application.bootstrapWithPlugins({ sort: ['documents-first', 'kind', 'alphabetical'] });

// TypeDoc names a page after its file, and lists the problems' pages among the others.
app.converter.on(
  Converter.EVENT_RESOLVE_END,
  ({ project }) => {
    const pages = project.getReflectionsByKind(ReflectionKind.Document) as DocumentReflection[];
    const rank = ({ name }: DocumentReflection): number =>
      name.startsWith('problems/') ? 0.5 : (FIRST_PAGES.indexOf(name) + 1 || FIRST_PAGES.length + 1) - 1;
    const ordered = pages.toSorted((a, b) => rank(a) - rank(b));
    for (const group of project.groups ?? [])
      if (group.children.every((child) => child.isDocument())) group.children = ordered;
    for (const module of project.children ?? []) module.name = 'API reference';
    project.childrenIncludingDocuments = [...ordered, ...(project.children ?? [])];
    for (const page of pages) {
      page.name = /^# (.*)/.exec(readFileSync(path.join('docs', `${page.name}.md`), 'utf8'))![1];
      const [first] = page.content;
      first.text = first.text.replace(/^# .*\n/, '');
    }
  },
  -1000,
);

// Its links in the header are taken as they are written, so each page needs its own way to the gallery.
app.renderer.on(PageEvent.END, (page) => {
  const up = '../'.repeat(page.url.split('/').length - 1);
  page.contents = page.contents?.replaceAll('href="gallery/index.html"', `href="${up}gallery/index.html"`);
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
}
execFileSync(process.execPath, [packagePath('dist/kernel/cli/main.js'), 'report', '--no-run', '--out', 'site/gallery']);
const broken = brokenLinks('site');
for (const link of broken) console.error(`Broken link: ${link}`);
if (broken.length > 0 || app.logger.hasErrors() || app.logger.hasWarnings()) process.exit(1);
console.log('Wrote site/index.html');
