import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageRoot } from '@/server/package-root';

/** The real command, without the console, and in a data folder of its own unless `env` names one. */
export async function startReplica(env, port = 0) {
  const data = mkdtempSync(join(tmpdir(), 'atrium-test-'));
  const child = spawn(process.execPath, [join(packageRoot, 'dist/atrium.js'), 'start'], {
    env: { ATRIUM_ROLES: 'gateway,worker', ATRIUM_PORT: `${port}`, ATRIUM_DATA: data, ...env },
  });

  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => {
      output += text;
    });

  const abandon = () => child.kill('SIGKILL');
  process.once('exit', abandon);

  const exited = once(child, 'close').then(([status]) => {
    process.off('exit', abandon);
    rmSync(data, { recursive: true, force: true });
    return status;
  });

  const ready = /Atrium is ready at (\S+:(\d+))\n/;
  while (!ready.test(output)) {
    const hasEnded = await Promise.race([exited.then(() => true), sleep(50)]);
    if (hasEnded) throw new Error(`A replica ended before it was ready:\n${output}`);
  }

  const [, url, boundPort] = ready.exec(output);
  return {
    url,
    port: Number(boundPort),
    pid: child.pid,
    output: () => output,
    stop(signal) {
      child.kill(signal);
      return exited;
    },
  };
}
