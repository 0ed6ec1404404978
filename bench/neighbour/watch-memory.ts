import { readFile } from 'node:fs/promises';

/** A process may end while it is being read. */
const readProc = (path: string) => readFile(`/proc/${path}`, 'utf8').catch(() => '');

/** Resident megabytes of a process, and then of each of its descendants. */
async function sizesOf(pid: string): Promise<number[]> {
  const [, kilobytes = 0] = /VmRSS:\s+(\d+)/.exec(await readProc(`${pid}/status`)) ?? [];
  const children = (await readProc(`${pid}/task/${pid}/children`)).match(/\d+/g) ?? [];

  return [Number(kilobytes) / 1024, ...(await Promise.all(children.map(sizesOf))).flat()];
}

/** Samples until the function that it returns is called, which gives the peaks. */
export function watchMemory(pid: number) {
  const peak = { server: 0, all: 0, children: 0 };

  const timer = setInterval(async () => {
    const [server = 0, ...children] = await sizesOf(String(pid));

    peak.server = Math.max(peak.server, server);
    peak.all = Math.max(
      peak.all,
      children.reduce((sum, size) => sum + size, server),
    );
    peak.children = Math.max(peak.children, children.length);
  }, 200).unref();

  return () => {
    clearInterval(timer);
    return peak;
  };
}
