// A value's forms by MIME type, as nbformat allows them: JSON under a JSON type, and a string under any other.
import { types } from 'node:util';
import { displaySymbol, isDisplayable, plainText } from '../../../lib/core/display.js';
import type { MimeBundle } from '../../../lib/core/host.js';

const JSON_TYPE = /^application\/(.*\+)?json$/;
const TEXT_TYPE = /^text\/|[/+]xml$|^application\/javascript$/;

function bytesOf(form: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(form)) return Buffer.from(form.buffer, form.byteOffset, form.byteLength);
  if (types.isAnyArrayBuffer(form)) return Buffer.from(form);
  return undefined;
}

function storedForm(type: string, form: unknown): unknown {
  const bytes = bytesOf(form);
  if (JSON_TYPE.test(type)) return bytes ? JSON.parse(bytes.toString()) : form;
  if (bytes) return bytes.toString(TEXT_TYPE.test(type) ? 'utf8' : 'base64');
  const isLines = Array.isArray(form) && form.every((line) => typeof line === 'string');
  const text = isLines ? form.join('') : form;
  if (TEXT_TYPE.test(type)) return typeof text === 'string' ? text : plainText(text);
  if (typeof text === 'string') return text.replace(/^data:[^,]*;base64,/, '');
  if (Array.isArray(form) && form.every((byte) => Number.isInteger(byte))) return Buffer.from(form).toString('base64');
  throw new TypeError(
    `To be shown, ${type} must be bytes or a string in base 64, but it is ${plainText(form).slice(0, 60)}.`,
  );
}

function storable(bundle: unknown): MimeBundle {
  if (typeof bundle !== 'object' || bundle === null || Array.isArray(bundle) || bytesOf(bundle)) {
    throw new TypeError("A display method must return an object by MIME type, such as { 'image/png': bytes }.");
  }
  const forms = Object.entries(bundle).filter(([, form]) => form !== undefined && form !== null);
  return Object.fromEntries(forms.map(([type, form]) => [type, storedForm(type, form)]));
}

/** Other libraries' values may show themselves asynchronously. */
export function bundleOf(value: unknown): MimeBundle | Promise<MimeBundle> {
  if (!isDisplayable(value)) return { 'text/plain': plainText(value) };
  const bundle: unknown = value[displaySymbol]();
  return bundle instanceof Promise ? bundle.then(storable) : storable(bundle);
}
