import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { certifiedHost, testCertificate } from './certificate';

export const operator = {
  type: 'person',
  personId: 'per_0',
  name: 'Operator',
  platformAdmin: true,
};

/**
 * A server on loopback that plays another system. `answer` gets `{method, path, query, headers, body}`
 * and the response. It returns a text or an object to send, or undefined to handle the response itself.
 */
export async function startPeer(platform, answer, { use = 'any', tls = false } = {}) {
  const peer = { answer, requests: [] };

  async function handle(incoming, response) {
    const body = Buffer.concat(await incoming.toArray()).toString();
    const { pathname: path, searchParams } = new URL(incoming.url, 'http://localhost');
    const { method, headers } = incoming;
    const request = { method, path, query: Object.fromEntries(searchParams), headers, body };
    peer.requests.push(request);

    const reply = await peer.answer(request, response);
    if (reply !== undefined)
      response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  }

  const server = tls ? createTlsServer(testCertificate(), handle) : createServer(handle);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  const { port } = server.address();
  const url = tls ? `https://${certifiedHost}:${port}` : `http://127.0.0.1:${port}`;
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());

  platform.onClose(close);
  if (use) await allowHost(platform, operator, { host: url, use });
  return Object.assign(peer, { url, port, close });
}
