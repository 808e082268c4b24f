import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type DefaultTreeAdapterMap, parse } from 'parse5';

type Node = DefaultTreeAdapterMap['node'];

function attributesIn(node: Node, found: { name: string; value: string }[] = []): { name: string; value: string }[] {
  if ('attrs' in node) found.push(...node.attrs);
  if ('childNodes' in node) for (const child of node.childNodes) attributesIn(child, found);
  return found;
}

/** The links and images in a folder's pages that lead to no file, or to no place in it. Those to the web are not tried. */
export function brokenLinks(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
  const pages = new Map(
    files.map((name) => [
      path.resolve(folder, name),
      attributesIn(parse(readFileSync(path.join(folder, name), 'utf8'))),
    ]),
  );
  return [...pages].flatMap(([page, attributes]) =>
    attributes
      .filter(({ name, value }) => (name === 'href' || name === 'src') && !/^([a-z]+:|#$)/i.test(value))
      .filter(({ value }) => {
        const [file, place] = value.split('#').map(decodeURIComponent);
        const target = file ? path.resolve(path.dirname(page), file) : page;
        // Icons are drawn from a sprite that a script adds.
        if (!place || place.startsWith('icon-') || !pages.has(target)) return !existsSync(target);
        return !pages.get(target)!.some(({ name, value: id }) => name === 'id' && id === place);
      })
      .map(({ value }) => `${path.relative(folder, page)} → ${value}`),
  );
}
