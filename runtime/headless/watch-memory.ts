import { readdirSync, readFileSync } from 'node:fs';

const intervalMs = 200;

/** Empty for a process that has ended meanwhile. */
function readProcess(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

export function processesInGroup(leader: number): string[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .filter((pid) => {
      const stat = readProcess(pid, 'stat');
      const [, , group] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');

      return Number(group) === leader;
    });
}

/** Without mapped files, which all of a browser's processes share. */
function ownBytes(pid: string): number {
  const sizes = readProcess(pid, 'status').matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm);

  return [...sizes].reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);
}

/** Kills a process group that outgrows the limit. V8's own limit does not count buffers or pictures. */
export function watchMemory(leader: number, limitBytes: number) {
  let hasKilled = false;

  const timer = setInterval(() => {
    const used = processesInGroup(leader).reduce((sum, pid) => sum + ownBytes(pid), 0);
    if (used <= limitBytes) return;

    hasKilled = true;
    clearInterval(timer);
    process.kill(-leader, 'SIGKILL');
  }, intervalMs);

  return { hasKilled: () => hasKilled, stop: () => clearInterval(timer) };
}
