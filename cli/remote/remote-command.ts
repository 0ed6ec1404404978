import { type Command, InvalidArgumentError, Option } from 'commander';
import { formatJson, printable } from '../check';
import { Client, Failure } from './client';
import { Progress } from './progress';

interface SharedOptions {
  url?: string;
  token?: string;
  appid?: string;
  json?: boolean;
  wait?: boolean;
  timeout: number;
}

export interface Session {
  client: Client;
  progress: Progress;
  appid: string;
  wait: boolean;
}

export interface Outcome {
  json: object;
  lines: string[];
  /** What was waited for went wrong, which gives exit status 1. */
  failed?: boolean;
}

export function numberFrom(least: number, most: number) {
  return (text: string): number => {
    const value = text.trim() === '' ? Number.NaN : Number(text.replace(/%$/, ''));
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Use a number from ${least} to ${most}.`);
  };
}

export const wrongUsage = (message: string) => new Failure('wrong_usage', message, 2);

async function openSession(options: SharedOptions, progress: Progress): Promise<Session> {
  const url = options.url?.trim();
  const token = options.token?.trim();

  if (!url) {
    throw wrongUsage(
      'Give the server with ATRIUM_URL or --url, such as https://atrium.example.com.',
    );
  }
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw wrongUsage(
      'ATRIUM_URL or --url must be an address that begins with https:// or http://.',
    );
  }
  if (!token) throw wrongUsage('Set ATRIUM_TOKEN to a token from the console (API tokens).');
  if (!/^[!-~]+$/.test(token)) {
    throw wrongUsage('The token holds a space or a character that no token has. Copy it again.');
  }

  const deadline = AbortSignal.timeout(Math.round(options.timeout * 1000));
  const client = new Client(new URL(url).origin, token, deadline);
  const appid = options.appid?.trim() || (await client.get<'getCaller'>('/me')).token?.appid;
  if (!appid) throw wrongUsage('Name the program with ATRIUM_APPID or --appid.');

  return { client, progress, appid: encodeURIComponent(appid), wait: options.wait ?? false };
}

function printError(error: object): void {
  process.stdout.write(`${formatJson({ error })}\n`);
}

/** Adds the options that every command for a server has, and prints the outcome. */
export function remoteAction<Argument, Options>(
  command: Command,
  waitsFor: string,
  act: (session: Session, argument: Argument, options: Options) => Promise<Outcome>,
): void {
  command
    .addOption(new Option('--url <url>', 'the server').env('ATRIUM_URL'))
    .addOption(new Option('--token <token>', 'an API token').env('ATRIUM_TOKEN'))
    .addOption(
      new Option('--appid <id>', 'the program, unless the token is its own').env('ATRIUM_APPID'),
    )
    .option('--json', 'print the result as one JSON value')
    .option('--wait', `wait ${waitsFor}`)
    .option('--timeout <seconds>', 'give up after this long', numberFrom(1, 604_800), 3600)
    .exitOverride((error) => {
      if (error.exitCode !== 0 && process.argv.includes('--json')) {
        printError({ code: 'wrong_usage', message: error.message.replace(/^error: /, '') });
      }
      throw error;
    })
    .action(async (argument: Argument, options: Options & SharedOptions) => {
      const progress = new Progress();

      try {
        const outcome = await act(await openSession(options, progress), argument, options);
        const lines = outcome.lines.flatMap((line) => line.split('\n')).map(printable);

        progress.clear();
        process.stdout.write(`${options.json ? formatJson(outcome.json) : lines.join('\n')}\n`);
        if (outcome.failed) process.exitCode = 1;
      } catch (error) {
        const { code, message, details, exitStatus } =
          error instanceof Failure ? error : new Failure('failed', String(error));

        progress.clear();
        if (options.json) printError({ code, message, ...details });
        else console.error(`atrium: ${printable(message)}`);
        process.exitCode = exitStatus;
      }
    });
}
