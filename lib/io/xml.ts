import { fileError, quote } from './errors.js';

export type XmlAttributes = Record<string, string | undefined>;

export interface XmlFollower {
  open(element: string, attributes: XmlAttributes): void;
  close(element: string): void;
  addText?(text: string): void;
}

/**
 * Takes a follower through a document whose root is the format's name, giving elements without their prefixes.
 * The parser knows only XML's five entities and character references, and fetches nothing.
 */
export async function followXml<Follower extends XmlFollower>(
  path: string,
  text: string,
  format: 'GraphML' | 'GEXF' | 'OSM',
  makeFollower: (line: () => number) => Follower,
): Promise<Follower> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  // XML forbids space before its declaration, but editors and templates leave some.
  const start = Math.max(0, text.search(/\S/));
  const skippedLines = text.slice(0, start).split('\n').length - 1;
  const line = (): number => parser.line + skippedLines;

  const follower = makeFollower(line);
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let count = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (count++ === 0 && localName(name).toLowerCase() !== format.toLowerCase()) {
      throw fileError(path, line(), `this XML starts with ${quote(name)}, so it is not ${format}.`);
    }
    follower.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => follower.close(localName(name)));
  parser.on('text', (content) => follower.addText?.(content));
  parser.on('cdata', (content) => follower.addText?.(content));
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    const advice = cause.includes('entity') ? ' Entities are never expanded; write & as &amp;.' : '';
    throw fileError(path, line(), `the XML is broken: ${cause}.${advice}`);
  });
  parser.write(text.slice(start)).close();
  return follower;
}
