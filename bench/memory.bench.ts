import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureConsoleBuilt } from '@/server/entry/startup/console-build';
import { startCommand, withScratch } from './support/installation';

const idleSeconds = 45;

async function megabytesOf(pid: string): Promise<number> {
  const [, kilobytes] = /VmRSS:\s+(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8')) ?? [];
  return Math.round(Number(kilobytes) / 1024);
}

/** The resident memory of a whole server that has drawn a page and then been left alone, without PostgreSQL's. */
export default function run() {
  return withScratch(async (data, teardown) => {
    await ensureConsoleBuilt();
    const { url, pid } = await startCommand(teardown, {
      flags: ['start', '--port', '0', '--data', data],
      ready: /ready at (\S+)/,
    });

    const page = await fetch(`${url}/sign-in`);
    if (!(await page.text()).includes('Atrium')) throw new Error('The console did not answer.');
    await sleep(idleSeconds * 1000);

    const engine = execFileSync('pgrep', ['-P', `${pid}`, '-f', 'clickhouse.js'])
      .toString()
      .trim();
    const [server, clickhouse] = await Promise.all([megabytesOf(`${pid}`), megabytesOf(engine)]);

    console.log(
      `Idle memory: ${server + clickhouse} MB, of which ClickHouse has ${clickhouse} (aim: under 600)`,
    );
  });
}
