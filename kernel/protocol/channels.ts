import { createRequire } from 'node:module';
import type * as ZeroMQ from 'zeromq';
import { type Header, type Message, Wire } from './wire.js';

/** The connection file that Jupyter writes for a kernel. */
export interface Connection {
  transport: string;
  ip: string;
  key: string;
  signature_scheme?: string;
  shell_port: number;
  control_port: number;
  iopub_port: number;
  stdin_port: number;
  hb_port: number;
}

/** A signed socket. zeromq allows one send at a time, so the others queue here. */
export class Channel<Socket extends ZeroMQ.Router | ZeroMQ.XPublisher> {
  private sent: Promise<void> = Promise.resolve();

  constructor(
    readonly socket: Socket,
    private readonly wire: Wire,
  ) {}

  send(prefix: (Buffer | string)[], type: string, parent: Header | undefined, content: object): void {
    const frames = this.wire.encode(prefix, type, parent, content);
    this.sent = this.sent
      .then(() => this.socket.send(frames))
      .catch((error) => console.error(`patrolab could not send ${type}:`, error));
  }

  async *messages(): AsyncIterable<Message> {
    for await (const frames of this.socket) {
      const message = this.wire.decode(frames);
      if (message) yield message;
      else console.error('patrolab ignored a message that is malformed or wrongly signed.');
    }
  }

  async close(): Promise<void> {
    await this.sent;
    this.socket.close();
  }
}

export interface Channels {
  shell: Channel<ZeroMQ.Router>;
  control: Channel<ZeroMQ.Router>;
  iopub: Channel<ZeroMQ.XPublisher>;
  /** Resolves when a client listens on iopub. What is published before that is lost. */
  subscribed: Promise<unknown>;
  close(): Promise<void>;
}

async function echo(socket: ZeroMQ.Reply): Promise<void> {
  for await (const frames of socket) await socket.send(frames);
}

export async function openChannels(connection: Connection): Promise<Channels> {
  // Loaded only now, while the engine is already starting.
  const zmq = createRequire(import.meta.url)('zeromq') as typeof ZeroMQ;
  const wire = new Wire(connection.key, connection.signature_scheme);
  const { transport, ip } = connection;
  const bound = async <Socket extends ZeroMQ.Socket>(socket: Socket, port: number): Promise<Socket> => {
    await socket.bind(`${transport}://${ip}${transport === 'ipc' ? '-' : ':'}${port}`);
    return socket;
  };
  // With a high-water mark, zeromq would drop output without a word.
  const options = { sendHighWaterMark: 0, linger: 1000 };
  const publisher = await bound(new zmq.XPublisher(options), connection.iopub_port);
  const shell = new Channel(await bound(new zmq.Router(options), connection.shell_port), wire);
  const control = new Channel(await bound(new zmq.Router(options), connection.control_port), wire);
  const stdin = await bound(new zmq.Router(options), connection.stdin_port);
  const heartbeat = await bound(new zmq.Reply(options), connection.hb_port);
  const iopub = new Channel(publisher, wire);
  // Both reject only when their socket closes.
  echo(heartbeat).catch(() => {});
  const subscribed = publisher.receive().catch(() => {});
  const close = async (): Promise<void> => {
    await Promise.all([shell.close(), control.close(), iopub.close()]);
    stdin.close();
    heartbeat.close();
  };
  return { shell, control, iopub, subscribed, close };
}
