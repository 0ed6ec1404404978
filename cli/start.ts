import { type Command, InvalidArgumentError, Option } from 'commander';

interface StartFlags {
  port?: number;
  host?: string;
  data?: string;
  dev?: boolean;
}

export function registerStart(program: Command): void {
  program
    .command('start')
    .description('migrate the database and serve the console, the gateway and the worker')
    .addOption(portOption())
    .option('--host <address>', 'address to listen on (default: 127.0.0.1)')
    .option('--data <folder>', 'where the database, bundles and keys are kept (default: ./data)')
    .option('--dev', 'compile the console on demand and reload it on change')
    .action(async ({ dev, ...flags }: StartFlags) => {
      const { readSettings } = await import('@/server/core/settings');
      const settings = readSettings(process.env, flags);

      const { serveUntilSignalled } = await import('@/server/entry/main');
      await serveUntilSignalled(settings, { dev });
    });
}

export function registerBuild(program: Command): void {
  program
    .command('build')
    .description('build the console now, rather than at the next start')
    .action(async () => {
      const { ensureConsoleBuilt } = await import('@/server/entry/startup/console-build');
      await ensureConsoleBuilt();
    });
}

export function portOption(): Option {
  const help = 'port to listen on, or 0 for any free one (default: 3000)';

  return new Option('--port <number>', help).argParser(parsePort);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  }

  return Number(text);
}
