import { setImmediate as nextTurn } from 'node:timers/promises';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { errorCode, UsageError } from '../archive/usage-error.ts';
import { VERSION } from '../common/package.ts';
import type { BuildFlags } from './build-command.ts';
import { explainError } from './failures.ts';
import type { ReadFlags } from './read-commands.ts';
import type { ServeFlags } from './serve-command.ts';
import { outputError, warn } from './terminal.ts';

const EXIT_STATUS = `
Exit status:
  0  done
  1  a file could not be read (the others are processed), --strict met a warning, or a build or a write failed
  2  wrong usage or configuration`;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

/** Each command loads only what it needs. */
async function run(args: string[]): Promise<number> {
  let status = 0;
  const program = new Command('runlog')
    .description('Turns mainframe run logs into a searchable static catalog.')
    .version(VERSION)
    .addHelpText('after', EXIT_STATUS)
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({
      outputError: (message) => {
        warn(message.trimEnd());
      },
    })
    .exitOverride();
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('[path]', 'a log or a folder of logs', 'content')
      .option('--config <file>', 'settings to use instead of the runlog.yaml beside the logs');
  const format = (...choices: string[]): Option =>
    new Option('--format <format>', 'what to print').choices(choices).default(choices[0]);

  command('build', 'write the site, search included')
    .option('--out <dir>', 'the output folder', 'dist')
    .option('--base <path>', 'the path that the site is served under, such as /runlogs/')
    .option('--site <url>', "the site's address, for canonical links and the sitemap")
    .option('--portable', 'write a site that works from a folder, with no server')
    .option('--strict', 'publish nothing if there is a warning')
    .action(async (path: string, flags: BuildFlags) => {
      status = await (await import('./build-command.ts')).build(path, flags);
    });
  command('serve', 'serve on this machine, and reload the browser when a log changes')
    .option('--port <number>', 'the port; 0 picks a free one', parsePort, 4321)
    .option('--base <path>', 'the path that the site is served under')
    .action(async (path: string, flags: ServeFlags) => {
      status = await (await import('./serve-command.ts')).serve(path, flags);
    });
  command('check', 'print the findings as file:line:column')
    .option('--strict', 'exit with 1 if there is a warning')
    .option('--verbose', 'list each file with what it was taken for, and why')
    .option('--masked', 'list the places in JCL and listings that are not published, without their text')
    .addOption(format('text', 'json'))
    .action(async (path: string, flags: ReadFlags) => {
      status = await (await import('./read-commands.ts')).check(path, flags);
    });
  command('export', 'print the catalog')
    .addOption(format('json', 'csv'))
    .action(async (path: string, flags: ReadFlags) => {
      status = await (await import('./read-commands.ts')).exportData(path, flags);
    });
  command('draft', 'print a run log in Markdown from a folder of listings and JCL').action(
    async (path: string, flags: ReadFlags) => {
      status = await (await import('./read-commands.ts')).draft(path, flags);
    },
  );
  command('accept', "accept today's warnings, so that --strict fails only on new ones").action(
    async (path: string, flags: ReadFlags) => {
      status = await (await import('./read-commands.ts')).accept(path, flags);
    },
  );
  program
    .command('init')
    .description('write a commented runlog.yaml, and a blank log if there is no log; overwrite nothing')
    .argument('[dir]', 'the folder for the logs', 'content')
    .action(async (folder: string) => {
      status = await (await import('./init-command.ts')).init(folder);
    });

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    warn(explainError(error));
    return error instanceof UsageError ? 2 : 1;
  }
}

/** Runs a command, waits until its output is out, and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  const failures: unknown[] = [];
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error) => errorCode(error) !== 'EPIPE' && failures.push(error));
  // With standard error gone there is nowhere to say so, and the work itself can go on.
  process.stderr.on('error', () => undefined);
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((done) => stream.write('', done));

  const status = await run(args);
  await flush(process.stdout);
  // A stream reports its error on the turn after the write.
  await nextTurn();
  if (failures.length > 0) warn(explainError(outputError(failures[0])));
  await flush(process.stderr);
  return failures.length > 0 ? 1 : status;
}
