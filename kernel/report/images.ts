import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { MimeBundle } from '../../lib/core/host.js';
import { dataUri } from '../../lib/plot/live.js';

const TYPES_BY_EXTENSION: Record<string, string> = {
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
};

/** The best image of an output or an attachment, as a data URI. */
export function bundledImage(bundle: MimeBundle | undefined): string | undefined {
  const type = Object.values(TYPES_BY_EXTENSION).find((candidate) => typeof bundle?.[candidate] === 'string');
  if (!bundle || !type) return undefined;
  const content = bundle[type] as string;
  // SVG is stored as text in outputs, but in base 64 in attachments.
  return dataUri(type, content.includes('<') ? content : Buffer.from(content, 'base64'));
}

export function decodeAddress(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The image at an address as a data URI, if it is an attachment or a file that can be read. */
export function embeddedImage(
  address: string,
  folder: string,
  attachments: Record<string, MimeBundle> = {},
): string | undefined {
  if (address.startsWith('data:')) return address;
  if (address.startsWith('attachment:'))
    return bundledImage(attachments[decodeAddress(address.slice('attachment:'.length))]);
  if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(address)) return undefined;
  const file = path.resolve(folder, decodeAddress(address.replace(/[?#].*/, '')));
  const type = TYPES_BY_EXTENSION[path.extname(file).toLowerCase()];
  try {
    return type && dataUri(type, readFileSync(file));
  } catch {
    return undefined;
  }
}
