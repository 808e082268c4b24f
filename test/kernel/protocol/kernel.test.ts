import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Dealer, Request, Subscriber } from 'zeromq';
import { packagePath } from '../../../lib/core/package.js';
import { freePorts } from '../../ports.js';

const key = randomUUID();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patrolab kernel-'));
const sockets = {
  shell: new Dealer(),
  control: new Dealer(),
  hb: new Request(),
  iopub: new Subscriber({ receiveHighWaterMark: 0 }),
};
const received = [];
let kernel;

const sign = (parts, secret) =>
  parts.reduce((hmac, part) => hmac.update(part), createHmac('sha256', secret)).digest('hex');

async function collect(socket) {
  for await (const frames of socket) {
    const [signature, ...parts] = frames.slice(-5).map(String);
    const [header, parent, , content] = parts.map((part) => JSON.parse(part));
    received.push({ type: header.msg_type, parent: parent.msg_id, content, signed: signature === sign(parts, key) });
  }
}

async function send(type, content, { channel = 'shell', secret = key } = {}) {
  const id = randomUUID();
  const parts = [{ msg_id: id, msg_type: type.startsWith('comm_') ? type : `${type}_request` }, {}, {}, content].map(
    (part) => JSON.stringify(part),
  );
  await sockets[channel].send(['<IDS|MSG>', sign(parts, secret), ...parts]);
  return id;
}

const messagesOf = (id) => received.filter(({ parent }) => parent === id);
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

async function answerTo(id) {
  const isReply = ({ type }) => type.endsWith('_reply');
  await until(
    () => messagesOf(id).some(isReply) && messagesOf(id).some(({ content }) => content.execution_state === 'idle'),
  );
  return {
    reply: messagesOf(id).find(isReply).content,
    published: messagesOf(id).filter((message) => !isReply(message)),
  };
}

const request = async (type, content, options = undefined) => answerTo(await send(type, content, options));

beforeAll(async () => {
  const names = ['shell', 'control', 'hb', 'iopub', 'stdin'];
  const ports = await freePorts(names.length);
  const connection = { transport: 'tcp', ip: '127.0.0.1', key, signature_scheme: 'hmac-sha256' };
  names.forEach((name, i) => (connection[`${name}_port`] = ports[i]));
  fs.writeFileSync(path.join(folder, 'connection.json'), JSON.stringify(connection));
  const args = [packagePath('dist/kernel/cli/main.js'), 'kernel', 'connection.json'];
  kernel = spawn(process.execPath, args, {
    cwd: folder,
    stdio: 'ignore',
    env: { ...process.env, PATROLAB_CACHE: 'off' },
  });
  for (const [name, socket] of Object.entries(sockets)) socket.connect(`tcp://127.0.0.1:${connection[`${name}_port`]}`);
  sockets.iopub.subscribe();
  for (const name of ['shell', 'control', 'iopub']) void collect(sockets[name]);
});

afterAll(() => {
  kernel.kill();
  for (const socket of Object.values(sockets)) socket.close();
  fs.rmSync(folder, { recursive: true });
});

test('a cell gives its messages in order, all signed', async () => {
  const { reply, published } = await request('execute', {
    code: "console.log('a'); display(1).update(2); console.error('b'); 3",
  });
  expect(reply).toMatchObject({ status: 'ok', execution_count: 1 });
  expect(published.map(({ type }) => type).join(' ')).toBe(
    'status execute_input stream display_data update_display_data stream execute_result status',
  );
  expect(received.every(({ signed }) => signed)).toBe(true);
});

test('a flood of lines arrives whole, in few messages', async () => {
  const { published } = await request('execute', { code: 'for (let i = 0; i < 20000; i++) console.log(i)' });
  expect(published.map(({ content }) => content.text ?? '').join('')).toBe(`${[...Array(20000).keys()].join('\n')}\n`);
  expect(published.length).toBeLessThan(1000);
});

test('a wrongly signed or malformed message is ignored', async () => {
  const forged = await send('execute', { code: 'globalThis.forged = true' }, { secret: 'wrong' });
  await sockets.shell.send(['noise']);
  const { published } = await request('execute', { code: "'forged' in globalThis" });
  expect(published.at(-2).content.data['text/plain']).toBe('false');
  expect(messagesOf(forged)).toEqual([]);
});

test('an error turns away the cells queued behind it, and only those', async () => {
  const failing = await send('execute', { code: 'await new Promise((r) => setTimeout(r, 200)); throw new Error("x")' });
  const queued = await send('execute', { code: '1' });
  expect((await answerTo(failing)).reply).toMatchObject({ status: 'error', ename: 'Error', evalue: 'x' });
  expect((await answerTo(queued)).reply).toEqual({ status: 'aborted' });
  expect((await request('execute', { code: '1' })).reply.status).toBe('ok');
});

test('the heart beats during a loop, which an interrupt ends', async () => {
  const looping = await send('execute', { code: "console.log('go'); for (;;);" });
  await until(() => messagesOf(looping).some(({ type }) => type === 'stream'));
  await sockets.hb.send('ping');
  expect(String(await sockets.hb.receive())).toBe('ping');
  await request('interrupt', {}, { channel: 'control' });
  expect((await answerTo(looping)).reply.ename).toBe('Interrupted');
});

test('a progress bar shows and then goes away', async () => {
  const { published } = await request('execute', {
    code: 'void (await sweep({ i: [1] }, () => new Promise((r) => setTimeout(r, 600))))',
  });
  const shown = published.filter(({ type }) => type.endsWith('display_data')).map(({ content }) => content.data);
  expect(shown[0]['text/html']).toContain('<progress');
  expect(shown.at(-1)).toEqual({ 'text/plain': '' });
});

test('user expressions are evaluated after the cell, each by itself, and show nothing', async () => {
  const { reply, published } = await request('execute', {
    code: 'const base = 20',
    user_expressions: { sum: 'base + 1', wrong: 'missing', object: '{ base }', nothing: 'console.log(1)' },
  });
  expect(reply.user_expressions).toMatchObject({
    sum: { status: 'ok', data: { 'text/plain': '21' }, metadata: {} },
    wrong: { status: 'error', ename: 'TypeCheckError' },
    object: { data: { 'text/plain': '{ base: 20 }' } },
    nothing: { data: { 'text/plain': 'undefined' } },
  });
  expect(published.map(({ type }) => type)).toEqual(['status', 'execute_input', 'status']);
});

test('a comm is closed at once', async () => {
  const id = await send('comm_open', { comm_id: 'c', target_name: 'jupyter.widget', data: {} });
  const { content } = await until(() => messagesOf(id).find(({ type }) => type === 'comm_close'));
  expect(content).toEqual({ comm_id: 'c', data: {} });
});

test('cursor positions count code points', async () => {
  const { reply } = await request('complete', { code: "'😀'; stats.fit", cursor_pos: 14 });
  expect(reply).toMatchObject({ matches: ['fitLine'], cursor_start: 11, cursor_end: 14 });
});

test('a shutdown ends the process, even during a loop', async () => {
  await send('execute', { code: 'for (;;);' });
  const exited = once(kernel, 'exit');
  expect((await request('shutdown', { restart: false }, { channel: 'control' })).reply).toEqual({
    status: 'ok',
    restart: false,
  });
  expect(await exited).toEqual([0, null]);
});
