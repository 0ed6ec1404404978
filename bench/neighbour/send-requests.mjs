import { parentPort, workerData } from 'node:worker_threads';
import { Pool } from 'undici';

/*
 * Keeps one request in flight on each connection, and ignores `Retry-After`. It has a thread of its
 * own, so that it does not hold up the measuring. Told to stop, it answers with a count by status.
 */

const { url, connections, path, headers = {}, body } = workerData;
const pool = new Pool(url, { connections });
const statuses = {};
let sent = 0;
let stopsAt = Date.now() + 300_000;

parentPort.once('message', () => {
  stopsAt = 0;
});

/** `#8#` becomes the request's number in eight digits, and `#4#` its last four. */
function numbered(text) {
  const digits = String(sent).padStart(8, '0');
  return text.replaceAll('#8#', digits).replaceAll('#4#', digits.slice(-4));
}

const fixedBody = typeof body === 'string' && body.includes('#8#') ? null : Buffer.from(body);

async function keepSending() {
  while (Date.now() < stopsAt) {
    sent++;
    const reply = await pool.request({
      method: 'POST',
      path: path.replace('#n#', sent),
      headers: JSON.parse(numbered(JSON.stringify(headers))),
      body: fixedBody ?? numbered(body),
    });
    await reply.body.dump({ limit: 2 ** 24 });
    statuses[reply.statusCode] = (statuses[reply.statusCode] ?? 0) + 1;
  }
}

await Promise.all(Array.from({ length: connections }, keepSending));
await pool.close();
parentPort.postMessage(statuses);
parentPort.close();
