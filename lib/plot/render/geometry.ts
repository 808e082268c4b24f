// jsdom lays nothing out. These functions work out from attributes and font metrics what plotly asks a browser for.
import type * as Paths from 'svg-path-properties';
import { ASCENT, DESCENT, isBold, textWidth } from './font.js';
import { loadPackage } from './load.js';

type Point = [x: number, y: number];
type Outline = InstanceType<typeof Paths.svgPathProperties>;

function ownStyle(element: Element, property: string): string | null {
  const declared = element.getAttribute('style')?.match(new RegExp(`(?:^|;)\\s*${property}:\\s*([^;]+)`));
  return declared?.[1] ?? element.getAttribute(property);
}

function inheritedStyle(element: Element | null, property: string): string {
  return element ? ownStyle(element, property) || inheritedStyle(element.parentElement, property) : '';
}

function fontSize(element: Element | null): number {
  if (!element) return 12;
  const size = ownStyle(element, 'font-size');
  if (!size) return fontSize(element.parentElement);
  return size.endsWith('%') ? (fontSize(element.parentElement) * parseFloat(size)) / 100 : parseFloat(size);
}

function length(element: Element, attribute: string): number {
  const value = element.getAttribute(attribute) ?? '';
  return (parseFloat(value) || 0) * (value.endsWith('em') ? fontSize(element) : 1);
}

function corners(x: number, y: number, width: number, height: number): Point[] {
  return [x, x + width].flatMap((across) => [y, y + height].map((down): Point => [across, down]));
}

function textCorners(text: Element): Point[] {
  const lines: { x: number; width: number; top: number; bottom: number }[] = [];
  let y = 0;
  const visit = (element: Element): void => {
    if (element === text || element.hasAttribute('x')) {
      lines.push({ x: length(element, 'x'), width: 0, top: Infinity, bottom: -Infinity });
    }
    if (element.hasAttribute('y')) y = length(element, 'y');
    y += length(element, 'dy');
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === child.ELEMENT_NODE) visit(child as Element);
      else if (child.nodeValue) {
        const line = lines[lines.length - 1];
        const size = fontSize(element);
        line.width += textWidth(child.nodeValue, size, isBold(inheritedStyle(element, 'font-weight')));
        line.top = Math.min(line.top, y - Math.round(ASCENT * size));
        line.bottom = Math.max(line.bottom, y + Math.round(DESCENT * size));
      }
    }
  };
  visit(text);
  const shift = { middle: 0.5, end: 1 }[inheritedStyle(text, 'text-anchor')] ?? 0;
  return lines
    .filter(({ width }) => width > 0)
    .flatMap(({ x, width, top, bottom }) => corners(x - shift * width, top, width, bottom - top));
}

function move([x, y]: Point, operation: string, [a, b, c]: number[]): Point {
  if (operation === 'translate') return [x + a, y + (b ?? 0)];
  if (operation === 'scale') return [x * a, y * (b ?? a)];
  if (operation !== 'rotate') return [x, y];
  const [cos, sin] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180)];
  const [centreX, centreY] = [b ?? 0, c ?? 0];
  return [centreX + (x - centreX) * cos - (y - centreY) * sin, centreY + (x - centreX) * sin + (y - centreY) * cos];
}

function transformed(element: Element, points: Point[]): Point[] {
  const steps = [...(element.getAttribute('transform') ?? '').matchAll(/(\w+)\(([^)]*)\)/g)];
  return steps.reduceRight((moved, [, operation, list]) => {
    const values = (list.match(/[^\s,]+/g) ?? []).map(Number);
    return moved.map((point) => move(point, operation, values));
  }, points);
}

const outlines = new WeakMap<Element, { path: string; outline: Outline }>();

function outlineOf(element: Element): Outline {
  const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((name) => length(element, name));
  const path = element.getAttribute('d') || `M${x1},${y1}L${x2},${y2}`;
  let known = outlines.get(element);
  if (known?.path !== path) {
    known = { path, outline: new (loadPackage<typeof Paths>('svg-path-properties').svgPathProperties)(path) };
    outlines.set(element, known);
  }
  return known.outline;
}

/** Points whose bounding box is the element's, in its own coordinates. */
function extremes(element: Element): Point[] {
  const kind = element.localName;
  if (ownStyle(element, 'display') === 'none' || kind === 'defs' || kind === 'clipPath') return [];
  if (kind === 'text') return textCorners(element);
  if (kind === 'rect' || kind === 'image') {
    return corners(length(element, 'x'), length(element, 'y'), length(element, 'width'), length(element, 'height'));
  }
  if (kind === 'line' || element.getAttribute('d')) {
    const parts = outlineOf(element).getParts();
    return parts.flatMap(({ start, end }) => [start, end].map(({ x, y }): Point => [x, y]));
  }
  return Array.from(element.children).flatMap((child) => transformed(child, extremes(child)));
}

function boxOf(points: Point[]): Omit<DOMRect, 'toJSON'> {
  let [left, top] = points[0] ?? [0, 0];
  let [right, bottom] = [left, top];
  for (const [x, y] of points) {
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left, y: top, left, top, right, bottom, width: right - left, height: bottom - top };
}

/** The measuring methods of an SVG element. */
export const svgGeometry: ThisType<Element> & object = {
  getBBox() {
    return boxOf(extremes(this));
  },
  getBoundingClientRect() {
    if (this.localName === 'svg') return boxOf(corners(0, 0, length(this, 'width'), length(this, 'height')));
    let points = transformed(this, extremes(this));
    for (let outer = this.parentElement; outer && outer.localName !== 'svg'; outer = outer.parentElement) {
      points = transformed(outer, points);
    }
    return boxOf(points);
  },
  getComputedTextLength() {
    return boxOf(textCorners(this)).width;
  },
  getTotalLength() {
    return outlineOf(this).getTotalLength();
  },
  getPointAtLength(distance: number) {
    return outlineOf(this).getPointAtLength(distance);
  },
};
