// Private Python environments in the user's cache folder. One counts only once its marker is written, as the last step.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../lib/core/errors.js';
import { userCachePath } from '../../lib/core/package.js';
import { withLock } from './lock.js';

export interface Environment {
  folder: string;
  /** Its interpreter. */
  python: string;
  /** Requirements as pip takes them. */
  packages: string[];
}

export interface SetUpOptions {
  /** Receives each step, and what the installer prints. */
  onProgress?: (text: string) => void;
  signal?: AbortSignal;
}

export type Command = [program: string, ...args: string[]];

const MARKER = 'patrolab-ready.json';
const OLDEST_PYTHON = [3, 9];
const PYTHONS: Command[] = [['python3'], ['python'], ['py', '-3']];
const NO_NETWORK =
  /connection|could not connect|failed to fetch|name resolution|name or service|dns error|network|timed out|offline|proxy|certificate|versions: none/i;

/** The environment for these packages, which may not exist yet. */
export function environmentWith(packages: string[]): Environment {
  const name = createHash('sha256').update(packages.toSorted().join('\n')).digest('hex').slice(0, 12);
  const folder = userCachePath('python', name);
  return {
    folder,
    packages,
    python: path.join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python'),
  };
}

export function succeeds([program, ...args]: Command): boolean {
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

/** Also false if the Python that it was made from has since been removed or upgraded, or the folder has moved. */
export function isReady(environment: Environment): boolean {
  const marker = path.join(environment.folder, MARKER);
  return existsSync(marker) && readFileSync(marker, 'utf8') === describe(environment);
}

function describe({ folder, python, packages }: Environment): string {
  const version = spawnSync(python, ['-c', 'import sys; print(sys.version_info[:2])'], {
    encoding: 'utf8',
  }).stdout?.trim();
  return JSON.stringify({ folder, version, packages: packages.toSorted() });
}

/** The commands that make an environment and fill it. */
export function installerFor({ folder, python, packages }: Environment): {
  name: string;
  create: Command;
  install: Command;
} {
  if (succeeds(['uv', '--version'])) {
    return {
      name: 'uv',
      create: ['uv', 'venv', '--no-project', '--python', `>=${OLDEST_PYTHON.join('.')}`, folder],
      install: ['uv', 'pip', 'install', '--python', python, ...packages],
    };
  }
  const isRecent = `import sys; sys.exit(sys.version_info < (${OLDEST_PYTHON.join(', ')}))`;
  const base = PYTHONS.find((command) => succeeds([...command, '-c', isRecent]));
  if (!base) {
    throw new InputError(
      `Neither Python ${OLDEST_PYTHON.join('.')} or later nor uv was found. Install one of them (python.org, or docs.astral.sh/uv), and try again.`,
    );
  }
  return {
    name: 'pip',
    create: [...base, '-m', 'venv', folder],
    // Python compiles the few modules that are used sooner than pip compiles all.
    install: [
      python,
      '-m',
      'pip',
      'install',
      '--no-compile',
      '--no-input',
      '--disable-pip-version-check',
      '--no-user',
      '--retries',
      '2',
      ...packages,
    ],
  };
}

/** Resolves to what the command printed if it failed. It has ended by then, also after an abort. */
function failureOf([program, ...args]: Command, { onProgress, signal }: SetUpOptions): Promise<string | undefined> {
  signal?.throwIfAborted();
  return new Promise((resolve) => {
    // With the user's PYTHONPATH, pip would take packages from there for installed.
    const env = { ...process.env, PYTHONPATH: undefined, PYTHONUNBUFFERED: '1' };
    const child = spawn(program, args, { env, signal, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text;
        onProgress?.(text);
      });
    }
    child.on('error', ({ message }) => (output += message));
    child.on('close', (code) => resolve(code === 0 ? undefined : output));
  });
}

/** The installer's own word on a failure. */
function causeIn(output: string): string {
  const lines = output.split('\n').map((line) => line.trim());
  return (lines.findLast((line) => /^error/i.test(line)) ?? lines.findLast(Boolean) ?? 'it was ended').replace(
    /^error: |\.$/gi,
    '',
  );
}

async function build(environment: Environment, options: SetUpOptions): Promise<void> {
  const { name, create, install } = installerFor(environment);
  options.onProgress?.(`[1/2] Making a Python environment in ${environment.folder}\n`);
  const notCreated = await failureOf(create, options);
  if (notCreated !== undefined) {
    const cause = /ensurepip|No module named venv/.test(notCreated)
      ? 'this Python lacks its venv module (python3-venv on Debian and Ubuntu)'
      : causeIn(notCreated);
    throw new InputError(`No Python environment could be made: ${cause}. Nothing was installed.`);
  }
  options.onProgress?.(`[2/2] Installing ${environment.packages.join(', ')} with ${name}\n`);
  const notInstalled = await failureOf(install, options);
  if (notInstalled !== undefined) {
    throw new InputError(
      NO_NETWORK.test(notInstalled)
        ? 'The packages could not be downloaded, so nothing was installed. Check the network and any proxy, and try again.'
        : `The install failed and was undone: ${causeIn(notInstalled)}.`,
    );
  }
  writeFileSync(path.join(environment.folder, MARKER), describe(environment));
}

/** Makes the environment unless it is ready. What a failure or an abort leaves is removed, and so is what a crash left. */
export async function setUp(environment: Environment, options: SetUpOptions = {}): Promise<void> {
  if (isReady(environment)) return;
  const { folder } = environment;
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  mkdirSync(path.dirname(folder), { recursive: true });
  const onWait = (holder: string): void =>
    options.onProgress?.(`Waiting for ${holder}, which is installing the same packages.\n`);
  await withLock(`${folder}.lock`, { onWait, signal: options.signal }, async () => {
    if (isReady(environment)) return;
    remove();
    try {
      await build(environment, options);
    } catch (error) {
      remove();
      throw error;
    }
  });
}
