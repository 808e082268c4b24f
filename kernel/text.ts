/** UTF-8, or UTF-16 if a byte-order mark says so. Anything else is a `TypeError`. */
export function decode(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8', { fatal: true }).decode(
    bytes,
  );
}
