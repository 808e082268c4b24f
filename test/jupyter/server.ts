import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { openPage } from './tools.js';

/** On loopback, and without the look-ups of news, updates and extensions. */
const QUIET = [
  '--no-browser',
  '--allow-root',
  '--ip=127.0.0.1',
  '--expose-app-in-browser',
  '--LabApp.extension_manager=readonly',
  '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
  '--LabApp.news_url=None',
];

/** Runs a command that starts a Jupyter server, until `stop` or the end of the test. Gives the address that it prints. */
export async function startServer(program, args, { cwd = undefined, env = {}, input = '' } = {}) {
  const token = randomUUID();
  const server = spawn(program, [...args, ...QUIET], { cwd, env: { ...process.env, JUPYTER_TOKEN: token, ...env } });
  server.stdin.end(input);
  const exited = once(server, 'exit');
  const stop = async () => void (server.kill() && (await exited));
  onTestFinished(stop);
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (log += chunk));
  const address = () => {
    if (server.exitCode !== null) throw new Error(log);
    return /(http:\/\/127\.0\.0\.1:\d+\S*)\s/.exec(log)?.[1];
  };
  const url = new URL(await vi.waitUntil(address, { timeout: 240_000 }));
  url.search = `?token=${token}`;
  return { url, log, stop };
}

/** Opens the address of a notebook, and waits for its kernel. */
export async function openNotebook(url) {
  const opened = await openPage();
  await opened.page.goto(url.href);
  await opened.page.waitForFunction(
    "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'",
  );
  await opened.page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  const command = (name) => opened.page.evaluate(`jupyterapp.commands.execute('${name}').then(() => {})`);
  return { ...opened, command };
}
