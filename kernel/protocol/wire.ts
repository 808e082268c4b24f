// Jupyter's wire format: routing prefix, delimiter, signature, then header, parent header, metadata and content.
import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';

export const PROTOCOL_VERSION = '5.3';
const DELIMITER = '<IDS|MSG>';

export interface Header {
  msg_id: string;
  msg_type: string;
}

export interface Message {
  /** The routing prefix, to be sent back with the reply. */
  identities: Buffer[];
  header: Header;
  content: Record<string, unknown>;
}

export class Wire {
  private readonly session = randomUUID();

  /** An empty key turns signing off. */
  constructor(
    private readonly key: string,
    private readonly scheme = 'hmac-sha256',
  ) {}

  /** Undefined if the message is malformed or wrongly signed. */
  decode(frames: Buffer[]): Message | undefined {
    const delimiter = frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER)));
    const [signature, ...parts] = frames.slice(delimiter + 1, delimiter + 6);
    if (delimiter < 0 || parts.length < 4) return undefined;
    const expected = Buffer.from(this.sign(parts));
    if (this.key && (signature.length !== expected.length || !timingSafeEqual(signature, expected))) return undefined;
    try {
      const header = JSON.parse(parts[0].toString()) as Header;
      const content = { ...(JSON.parse(parts[3].toString()) as object) };
      return typeof header.msg_type === 'string'
        ? { identities: frames.slice(0, delimiter), header, content }
        : undefined;
    } catch {
      return undefined;
    }
  }

  encode(prefix: (Buffer | string)[], type: string, parent: Header | undefined, content: object): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: 'patrolab',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [...prefix, DELIMITER, this.sign(parts), ...parts];
  }

  private sign(parts: (Buffer | string)[]): string {
    if (!this.key) return '';
    const hmac = createHmac(this.scheme.replace(/^hmac-/, ''), this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest('hex');
  }
}
