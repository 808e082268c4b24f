#!/usr/bin/env node
// Each command loads its own code, so that the kernel starts without the rest.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { codeOf, InputError, messageOf } from '../../lib/core/errors.js';
import { packageVersion } from '../../lib/core/package.js';
import { parseShard } from '../../lib/experiment/sweep/shard.js';
import type { Connection } from '../protocol/channels.js';
import type { ReportOptions } from './report.js';
import type { RunOptions } from './run.js';

const EXIT_USAGE = 2;

function numberThat(isRight: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !isRight(Number(text))) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return Number(text);
  };
}

const positiveCount = numberThat((count) => Number.isInteger(count) && count > 0, 'a whole number above 0');

function addParameter(text: string, earlier = new Map<string, string>()): Map<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be name=value, such as scale=paper.');
  return earlier.set(name.trim(), value);
}

function shardText(text: string): string {
  try {
    parseShard('It', text);
    return text;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

/** Cells run in their notebook's folder, but a relative path was meant from where the command was typed. */
function anchorFolders(): void {
  const { PATROLAB_DATA, PATROLAB_CACHE } = process.env;
  if (PATROLAB_DATA) process.env.PATROLAB_DATA = path.resolve(PATROLAB_DATA);
  if (PATROLAB_CACHE && PATROLAB_CACHE !== 'off') process.env.PATROLAB_CACHE = path.resolve(PATROLAB_CACHE);
}

/** A value that does not fit its parameter is wrong usage, and is found before any notebook runs. */
async function checkParameterValues(command: Command): Promise<void> {
  const { set } = command.opts<RunOptions>();
  if (!set) return;
  const [{ findNotebooks }, { readNotebook }, { withParameters }] = await Promise.all([
    import('./find.js'),
    import('../notebook/file.js'),
    import('../notebook/parameters.js'),
  ]);
  for (const file of findNotebooks(command.args)) {
    // The run itself reports a notebook that cannot be read.
    const notebook = await readNotebook(file).catch(() => undefined);
    try {
      if (notebook) withParameters(notebook, set);
    } catch (error) {
      command.error(`patrolab: ${file}: ${messageOf(error)}`);
    }
  }
}

const program = new Command('patrolab')
  .description('TypeScript notebooks for persistent monitoring and patrolling.')
  .version(packageVersion())
  .enablePositionalOptions()
  .addHelpText('after', '\nExit codes: 0 done, 1 failed or differs, 2 wrong usage, 130 interrupted.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT_USAGE));

function notebookCommand(name: string): Command {
  return program
    .command(name)
    .hook('preAction', anchorFolders)
    .hook('preAction', checkParameterValues)
    .argument('[notebooks...]', 'files or folders (default: those in notebooks/, or else in this folder)')
    .option('--set <name=value>', "override a value of the cell tagged 'parameters'; may be repeated", addParameter)
    .option('--jobs <count>', 'notebooks to run side by side (default: one for each core)', positiveCount)
    .option(
      '--timeout <seconds>',
      'fail a cell that takes longer (default: no limit)',
      numberThat((seconds) => seconds > 0, 'a number above 0'),
    );
}

program
  .command('init')
  .description('copy the notebooks of the papers into a folder, never overwriting')
  .argument('[folder]', 'where to put them', 'notebooks')
  .action(async (folder: string) => (await import('./init.js')).init(folder));

notebookCommand('run')
  .description('execute notebooks and store their outputs in place')
  .option('--check', 'write nothing, and name each output that differs from the stored one')
  .option(
    '--tolerance <ratio>',
    'the relative difference between numbers that --check allows',
    numberThat((ratio) => ratio >= 0, 'a number of at least 0'),
    1e-6,
  )
  .addOption(
    new Option('--shard <i/n>', 'compute share i of n of every sweep into the cache, and write no notebook')
      .argParser(shardText)
      .conflicts('check'),
  )
  .addOption(
    new Option('--slurm <shards>', 'compute the sweeps as a Slurm job array; arguments after -- go to sbatch')
      .argParser(positiveCount)
      .conflicts(['check', 'shard']),
  )
  .allowUnknownOption()
  .action(async (words: string[], options: RunOptions, command: Command) => {
    const first = words.findIndex((word) => word.startsWith('-'));
    const isNotebook = (word: string, i: number): boolean => first < 0 || i < first || word.endsWith('.ipynb');
    const sbatch = words.filter((word, i) => !isNotebook(word, i) && word !== '--');
    if (sbatch.length > 0 && !options.slurm) command.error(`error: unknown option '${sbatch[0]}'`);
    await (await import('./run.js')).run(words.filter(isNotebook), { ...options, sbatch });
  });

notebookCommand('report')
  .description('execute notebooks and export them as HTML, leaving the notebooks as they are')
  .option('--out <folder>', 'where to write the pages', 'reports')
  .option('--no-run', 'export the stored outputs')
  .action(async (notebooks: string[], options: ReportOptions) =>
    (await import('./report.js')).report(notebooks, options),
  );

program
  .command('install')
  .description('register the kernel with Jupyter (honours JUPYTER_DATA_DIR)')
  .action(async () => (await import('./install.js')).install());

program
  .command('lab')
  .hook('preAction', anchorFolders)
  .description('register the kernel and start JupyterLab, offering to set one up if there is none')
  .option('--yes', 'set JupyterLab up without asking')
  .argument('[arguments...]', 'passed on to JupyterLab')
  .allowUnknownOption()
  .action(async (labArguments: string[], { yes = false }: { yes?: boolean }) =>
    (await import('./lab.js')).lab(labArguments, yes),
  );

program
  .command('kernel', { hidden: true })
  .argument('<connection-file>')
  // Some front ends add arguments of their own.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (file: string) => {
    const { runKernel } = await import('../protocol/kernel.js');
    await runKernel(JSON.parse(readFileSync(file, 'utf8')) as Connection);
    process.exit();
  });

try {
  await program.parseAsync();
} catch (error) {
  // A stack helps only with our own bugs, not with bad input or a folder that cannot be written.
  console.error(
    error instanceof InputError || /^E[A-Z]+$/.test(codeOf(error) ?? '') ? `patrolab: ${messageOf(error)}` : error,
  );
  process.exit(1);
}
