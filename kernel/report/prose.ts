// The Markdown and HTML of one notebook, made into well-formed HTML that runs nothing and needs no other file.
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { type DefaultTreeAdapterMap, parseFragment, serialize } from 'parse5';
import type { MimeBundle } from '../../lib/core/host.js';
import { escapeHtml } from '../../lib/core/text.js';
import { highlight } from './code.js';
import { decodeAddress, embeddedImage } from './images.js';
import { extractMaths, type Formula, formulaHtml, PLACEHOLDER } from './maths.js';

type Node = DefaultTreeAdapterMap['childNode'];
type Parent = DefaultTreeAdapterMap['parentNode'];
type Element = DefaultTreeAdapterMap['element'];

export interface Heading {
  level: number;
  id: string;
  html: string;
  text: string;
}

/** What the HTML of one cell refers to. */
interface Scope {
  formulas: Formula[];
  attachments?: Record<string, MimeBundle>;
  /** Whether its headings belong in the table of contents. */
  listed?: boolean;
}

const ACTIVE_TAGS = new Set('script iframe frame object embed link meta base plaintext template noscript'.split(' '));
const VERBATIM_TAGS = new Set(['code', 'pre', 'style', 'textarea']);

const markdownParser = new MarkdownIt({ html: true, linkify: true, highlight });
// Otherwise a file name such as README.md becomes a link to a host.
markdownParser.linkify.set({ fuzzyLink: false });
// Links are vetted below, together with those written as HTML; the default would refuse embedded SVG.
markdownParser.validateLink = () => true;

function textOf(node: Node): string {
  return 'value' in node ? node.value : 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}

function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

function setAttribute(element: Element, name: string, value: string): void {
  element.attrs = [...element.attrs.filter((candidate) => candidate.name !== name), { name, value }];
}

function restored(text: string, { formulas }: Scope): string {
  return text.replace(PLACEHOLDER, (placeholder, i: string) => formulas[Number(i)]?.source ?? placeholder);
}

export class Prose {
  readonly headings: Heading[] = [];
  private readonly macros = {};

  /** `pages` gives the address of each exported notebook's page, by the notebook's absolute path. */
  constructor(
    private readonly folder: string,
    private readonly pages: Map<string, string>,
  ) {}

  /** A Markdown cell, whose headings are added to `headings`. */
  cell(source: string, attachments?: Scope['attachments']): string {
    const { text, formulas } = extractMaths(source.replace(/\r\n?/g, '\n'));
    const html = markdownParser
      .render(text)
      .replace(/(?<=<li>(?:\n<p>)?)\[([ xX])\] /g, (_, mark) => (mark === ' ' ? '☐ ' : '☑ '));
    return this.clean(html, { formulas, attachments, listed: true });
  }

  html(html: string): string {
    return this.clean(html, { formulas: [] });
  }

  private clean(html: string, scope: Scope): string {
    const fragment = parseFragment(html);
    this.cleanChildren(fragment, scope, false);
    return serialize(fragment);
  }

  private cleanChildren(parent: Parent, scope: Scope, verbatim: boolean): void {
    parent.childNodes = parent.childNodes.flatMap((node): Node[] => {
      if ('tagName' in node) return this.cleanElement(node, scope, verbatim);
      if (!('value' in node)) return [];
      if (verbatim || scope.formulas.length === 0) return [{ ...node, value: restored(node.value, scope) }];
      const html = escapeHtml(node.value).replace(PLACEHOLDER, (placeholder, i: string) => {
        const formula = scope.formulas[Number(i)];
        return formula ? formulaHtml(formula, this.macros) : placeholder;
      });
      return parseFragment(html).childNodes;
    });
  }

  private cleanElement(element: Element, scope: Scope, verbatim: boolean): Node[] {
    const { tagName } = element;
    if (ACTIVE_TAGS.has(tagName)) return [];
    element.attrs = element.attrs
      .filter(
        ({ name, value }) => !/^on|^srcset$/.test(name) && !/^javascript:/i.test(value.replace(/[\s\p{Cc}]/gu, '')),
      )
      .map((kept) => ({ ...kept, value: restored(kept.value, scope) }));
    if (tagName === 'img') return this.embed(element, scope);
    if (tagName === 'a') this.relink(element);
    const text = scope.listed && /^h[1-6]$/.test(tagName) ? restored(textOf(element), scope).trim() : '';
    this.cleanChildren(element, scope, verbatim || VERBATIM_TAGS.has(tagName));
    if (text) this.list(element, text);
    if (tagName !== 'table') return [element];
    const [scroller] = parseFragment('<div class="scroll"></div>').childNodes as Element[];
    return [{ ...scroller, childNodes: [element] }];
  }

  /** An image that is elsewhere, or missing, becomes a note. */
  private embed(image: Element, { attachments }: Scope): Node[] {
    const address = attribute(image, 'src') ?? '';
    const embedded = embeddedImage(address, this.folder, attachments);
    if (embedded) {
      setAttribute(image, 'src', embedded);
      return [image];
    }
    const name = escapeHtml(attribute(image, 'alt') || decodeAddress(address));
    const note = /^https?:/i.test(address)
      ? `<a href="${escapeHtml(address)}">Image: ${name}</a>`
      : `Missing image: ${name}`;
    return parseFragment(`<span class="absent">${note}</span>`).childNodes;
  }

  private relink(link: Element): void {
    const [, file, anchor = ''] = attribute(link, 'href')?.match(/^([^#]+\.ipynb)(#.*)?$/) ?? [];
    const page = file && this.pages.get(path.resolve(this.folder, decodeAddress(file)));
    if (page) setAttribute(link, 'href', page + anchor);
  }

  /** Gives a heading the id that Jupyter would, so that links within the notebook keep working. */
  private list(heading: Element, text: string): void {
    const stem = attribute(heading, 'id') ?? text.replace(/\s+/g, '-');
    let id = stem;
    for (let copy = 2; this.headings.some((other) => other.id === id); copy++) id = `${stem}-${copy}`;
    setAttribute(heading, 'id', id);
    this.headings.push({ level: Number(heading.tagName[1]), id, text, html: withoutLinks(serialize(heading)) });
  }
}

function withoutLinks(html: string): string {
  return html.replace(/<\/?a(?: [^>]*)?>/g, '');
}

/** The content of each top-level paragraph of some HTML. */
export function paragraphsOf(html: string): string[] {
  return parseFragment(html).childNodes.flatMap((node) =>
    node.nodeName === 'p' && textOf(node).trim() ? [serialize(node)] : [],
  );
}
