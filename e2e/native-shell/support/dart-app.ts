import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const hasDart = spawnSync('dart', ['--version']).status === 0;

/**
 * Runs the example's Dart half, with `page` as its WebView. As in a real one, every frame can write
 * to the channel, and scripts run in the top frame. `hooks` answer for the app's backend and its user.
 */
export async function startDartApp(page, settings, hooks = {}) {
  const source = join(import.meta.dirname, 'app.dart');
  const dart = spawn('dart', [source, JSON.stringify(settings)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const write = (line) => dart.stdin.writable && dart.stdin.write(`${JSON.stringify(line)}\n`);
  const seen = { sent: [], scripts: 0, asked: [], programs: [], problems: [] };
  const waiting = [];
  let running = Promise.resolve();

  createInterface({ input: dart.stdout }).on('line', async (text) => {
    const line = JSON.parse(text);

    if (line.script) {
      // A script is lost if the page is replaced meanwhile.
      running = running.then(() => page.evaluate(line.script).catch(() => {}));
      running.then(() => seen.scripts++);
    }

    if ('program' in line) seen.programs.push(line.program);
    if (line.problem) seen.problems.push(line.problem);
    if ('done' in line) waiting[line.done](line.value);

    if (line.ask) {
      seen.asked.push([line.ask, line.given]);
      write({ answer: line.id, value: await hooks[line.ask](line.given) });
    }
  });

  await page.exposeFunction('toNative', (text) => {
    seen.sent.push(text);
    write({ channel: text });
  });
  await page.addInitScript(() => {
    window.Atrium = { postMessage: (text) => void window.toNative(text) };
  });
  page.on('load', () => write({ pageFinished: true }));

  return {
    seen,
    /** Calls a method of the Dart class, and gives its result or its error as text. */
    act: (act, given = null) =>
      new Promise((resolve) => write({ act, given, id: waiting.push(resolve) - 1 })),
    finishAgain: () => write({ pageFinished: true }),
    stop: () => dart.kill(),
  };
}
