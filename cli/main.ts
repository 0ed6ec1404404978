import { Command, CommanderError } from 'commander';
import { description, version } from '@/package.json';
import { formatJson, registerCheck } from './check';
import { registerDemo } from './demo';
import { registerMaintenance } from './maintain';
import { registerRemote } from './remote/commands';
import { registerRun } from './run';
import { registerBuild, registerStart } from './start';

const EXIT_FAILED = 1;
const EXIT_WRONG_USAGE = 2;

// Commands inherit these settings when they are made with `program.command()`.
const program = new Command('atrium')
  .description(description)
  .version(version)
  .showHelpAfterError('Run it with --help to see the usage.')
  .exitOverride();

// A command imports what is heavy inside its action, so that the others start fast.
registerDemo(program);
registerCheck(program);
registerRun(program);
registerRemote(program);
registerStart(program);
registerMaintenance(program);
registerBuild(program);

let wantsJson = false;
program.hook('preAction', (_, command) => {
  wantsJson = command.opts().json === true;
});

try {
  await program.parseAsync();
} catch (error) {
  // A server that failed half-way may have left timers that would keep the process alive.
  process.exit(reportFailure(error));
}

function reportFailure(error: unknown): number {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;

  if (wantsJson) {
    const message = error instanceof Error ? error.message : String(error);
    console.log(formatJson({ error: { code: 'failed', message } }));
  }

  const wantsStack = process.env.ATRIUM_LOG_LEVEL === 'debug';
  console.error('atrium:', error instanceof Error && !wantsStack ? error.message : error);

  return EXIT_FAILED;
}
