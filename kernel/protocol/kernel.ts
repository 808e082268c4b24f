import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../lib/core/errors.js';
import { packageVersion } from '../../lib/core/package.js';
import { Engine } from '../cells/engine.js';
import { LANGUAGE_INFO } from '../identity.js';
import { type Channels, type Connection, openChannels } from './channels.js';
import { History } from './history.js';
import { Publisher } from './publisher.js';
import { type Header, type Message, PROTOCOL_VERSION } from './wire.js';

type Reply = Record<string, unknown>;
type RequestChannel = Channels['shell'];

interface ExecuteRequest {
  code?: string;
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  user_expressions?: Record<string, string>;
}

/** A client that never listens on iopub is served after this long. */
const SUBSCRIBER_WAIT_MS = 1000;

// Jupyter counts positions in code points, JavaScript in UTF-16 units.
const toUnits = (text: string, points: number): number => [...text].slice(0, points).join('').length;
const toPoints = (text: string, units: number): number => [...text.slice(0, units)].length;

function cursorOf({ content }: Message): { code: string; cursor: number } {
  const { code = '', cursor_pos: position } = content as { code?: string; cursor_pos?: number };
  return { code, cursor: toUnits(code, position ?? Infinity) };
}

/** Answers Jupyter's requests. */
class Kernel {
  private readonly history = new History();
  private count = 0;
  /** True from a cell's failure until the requests that were queued behind it have been turned away. */
  private aborting = false;

  constructor(
    private readonly engine: Engine,
    private readonly publisher: Publisher,
  ) {}

  /** Answers a channel's requests in turn, until one asks to shut down. */
  async serve(channel: RequestChannel, isShell: boolean): Promise<void> {
    for await (const request of channel.messages()) {
      const { header, identities } = request;
      this.publisher.publish('status', header, { execution_state: 'busy' });
      const reply = await this.answer(request, isShell).catch((error: unknown): Reply => {
        return { status: 'error', ename: 'KernelError', evalue: messageOf(error), traceback: [] };
      });
      // Decided before the reply goes out, so that a request made in answer to it is not turned away.
      if (isShell && !channel.socket.readable) this.aborting = false;
      if (reply)
        channel.send(identities, header.msg_type.replace(/_request$/, '_reply'), header, { status: 'ok', ...reply });
      this.publisher.publish('status', header, { execution_state: 'idle' });
      if (header.msg_type === 'shutdown_request') return;
    }
  }

  private async answer(request: Message, isShell: boolean): Promise<Reply | undefined> {
    switch (request.header.msg_type) {
      case 'kernel_info_request':
        return {
          protocol_version: PROTOCOL_VERSION,
          implementation: 'patrolab',
          implementation_version: packageVersion(),
          language_info: LANGUAGE_INFO,
          banner: `patrolab ${packageVersion()}: TypeScript on Node ${process.version}`,
          help_links: [],
        };
      case 'execute_request':
        return isShell ? this.execute(request) : undefined;
      case 'complete_request': {
        const { code, cursor } = cursorOf(request);
        const { matches, start, end } = await this.engine.complete(code, cursor);
        return { matches, cursor_start: toPoints(code, start), cursor_end: toPoints(code, end), metadata: {} };
      }
      case 'inspect_request': {
        const { code, cursor } = cursorOf(request);
        const help = await this.engine.inspect(code, cursor);
        return { found: help !== undefined, data: help ? { 'text/plain': help } : {}, metadata: {} };
      }
      case 'is_complete_request':
        return this.engine.completeness(cursorOf(request).code);
      case 'history_request':
        return { history: this.history.query(request.content) };
      case 'comm_info_request':
        return { comms: {} };
      case 'comm_open':
        // The kernel has no targets, and the front end waits to be told.
        this.publisher.publish('comm_close', request.header, { comm_id: request.content.comm_id, data: {} });
        return undefined;
      case 'interrupt_request':
        this.engine.interrupt();
        return {};
      case 'shutdown_request':
        return { restart: request.content.restart === true };
      default:
        return undefined;
    }
  }

  private async execute({ header, content }: Message): Promise<Reply> {
    // With a count, JupyterLab would number the cell as if it had run.
    if (this.aborting) return { status: 'aborted' };
    const { code = '', silent = false, store_history = true, stop_on_error = true } = content as ExecuteRequest;
    if (store_history && !silent) this.history.add(++this.count, code);
    const reply = { execution_count: this.count, user_expressions: {}, payload: [] };
    if (!silent) this.publisher.publish('execute_input', header, { code, execution_count: this.count });

    const help = await this.engine.help(code);
    if (help) return { ...reply, payload: [{ source: 'page', data: { 'text/plain': help }, start: 0 }] };
    this.publisher.beginCell(header, this.count, silent);
    const error = await this.engine.execute(code, `In [${this.count}]`);
    this.publisher.endCell();
    if (!error) return { ...reply, user_expressions: await this.evaluateAll(header, content) };
    const { ename, evalue, traceback } = error;
    if (!silent) this.publisher.publish('error', header, { ename, evalue, traceback });
    this.aborting = stop_on_error && !silent;
    return { status: 'error', execution_count: this.count, ename, evalue, traceback };
  }

  private async evaluateAll(header: Header, { user_expressions: expressions }: ExecuteRequest): Promise<Reply> {
    const values: Reply = {};
    for (const [name, expression] of Object.entries(expressions ?? {})) {
      this.publisher.beginCell(header, this.count, true);
      const value = await this.engine.evaluate(expression);
      this.publisher.endCell();
      values[name] =
        'error' in value
          ? { status: 'error', ...value.error, line: undefined }
          : { status: 'ok', ...value, metadata: {} };
    }
    return values;
  }
}

/** Resolves when the Jupyter that started the kernel is gone, and so can never shut it down. */
async function orphaned(): Promise<void> {
  const parent = process.ppid;
  do await sleep(1000, undefined, { ref: false });
  while (!process.env.JPY_PARENT_PID || process.ppid === parent);
}

/** Serves one Jupyter connection until it is shut down. */
export async function runKernel(connection: Connection): Promise<void> {
  // The engine starts first because it takes longest, and shows nothing before a cell has run.
  const engine: Engine = new Engine({ cwd: process.cwd() }, (event) => void opened.then(() => publisher.show(event)));
  engine.readAheadWhenIdle();
  process.on('SIGINT', () => engine.interrupt());
  const opened = openChannels(connection);
  const channels = await opened;
  const publisher = new Publisher(channels.iopub);
  const kernel = new Kernel(engine, publisher);
  await Promise.race([channels.subscribed, sleep(SUBSCRIBER_WAIT_MS)]);
  publisher.publish('status', undefined, { execution_state: 'starting' });
  await Promise.race([kernel.serve(channels.shell, true), kernel.serve(channels.control, false), orphaned()]);
  await Promise.all([channels.close(), engine.close()]);
}
