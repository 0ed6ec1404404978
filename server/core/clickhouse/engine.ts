import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Session } from 'chdb';
import { FairPool } from '@/server/core/pools/fair-pool';
import { isSameSecret } from '@/server/core/vault/secrets';
import { engineLayout, maxEngineSessions } from './engine-layout';
import { ch, identifier, list } from './sql';

/*
 * The embedded ClickHouse, as a process of its own so that a fault in it cannot end the server. chdb
 * does not listen, so this answers the part of ClickHouse's HTTP protocol that Atrium's client uses.
 */

const { dataDir, addressFile } = engineLayout(process.argv[2] ?? '');
const password = randomBytes(24).toString('hex');
const authorization = `Basic ${Buffer.from(`atrium:${password}`).toString('base64')}`;

/** Its defaults suit a machine that it has to itself. */
const serverSettings = {
  mark_cache_size: 128 * 2 ** 20,
  index_mark_cache_size: 32 * 2 ** 20,
  max_server_memory_usage_to_ram_ratio: 0.6,
  max_thread_pool_free_size: 64,
  background_pool_size: 4,
  background_merges_mutations_concurrency_ratio: 8,
};
const connectionArgs = ['--', ...Object.entries(serverSettings).map(([k, v]) => `--${k}=${v}`)];

/** A session keeps the database and the settings of its last query. */
function openSession() {
  const session = new Session(dataDir, { connectionArgs });
  return { session, database: 'default', settings: new Map<string, string>() };
}

const idle = [openSession()];
const turns = new FairPool({ size: maxEngineSessions, spare: 0, maxWaiting: Infinity });
const running = new Set<string>();

const protocolParams = ['query', 'query_id', 'database', 'default_format', 'wait_end_of_query'];

async function prepare(state: ReturnType<typeof openSession>, params: URLSearchParams) {
  const database = params.get('database') ?? 'default';
  if (database !== state.database) {
    await state.session.queryAsync(ch`USE ${identifier(database)}`.text);
    state.database = database;
  }

  const settings = new Map([...params].filter(([name]) => !protocolParams.includes(name)));
  const changes = [...new Set([...state.settings.keys(), ...settings.keys()])]
    .filter((name) => settings.get(name) !== state.settings.get(name))
    .map((name) => ch`${identifier(name)} = ${settings.get(name) ?? ch`DEFAULT`}`);

  if (changes.length > 0) await state.session.queryAsync(ch`SET ${list(changes)}`.text);
  state.settings = settings;
}

async function* resultOf(session: Session, query: string, format: string) {
  for await (const chunk of session.queryStream(query, { format })) yield chunk.raw();
}

async function execute(query: string, params: URLSearchParams, response: ServerResponse) {
  const format = params.get('default_format') ?? 'TSV';
  const state = idle.pop() ?? openSession();

  try {
    await prepare(state, params);
    if (params.get('wait_end_of_query') !== '1') {
      return await pipeline(resultOf(state.session, query, format), response);
    }
    response.end((await state.session.queryAsync(query, { format })).bytes());
  } finally {
    idle.push(state);
  }
}

async function answer(request: IncomingMessage, response: ServerResponse) {
  if (!isSameSecret(request.headers.authorization ?? '', authorization)) {
    throw new Error('Code: 516. DB::Exception: Authentication failed. (AUTHENTICATION_FAILED)');
  }

  const params = new URL(request.url ?? '', 'http://engine').searchParams;
  const body = await text(request);
  const query = params.has('query') ? `${params.get('query')}\n${body}` : body;

  const id = params.get('query_id') ?? randomBytes(12).toString('hex');
  if (running.has(id)) {
    throw new Error(
      `Code: 216. DB::Exception: ${id} is already running. (QUERY_WITH_SAME_ID_IS_ALREADY_RUNNING)`,
    );
  }

  running.add(id);
  try {
    await turns.run([], () => execute(query, params, response));
  } finally {
    running.delete(id);
  }
}

const server = createServer({ keepAliveTimeout: 30_000 }, (request, response) => {
  answer(request, response).catch((error: Error) => {
    if (response.headersSent) response.destroy();
    else response.writeHead(500).end(error.message);
  });
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const { port } = server.address() as AddressInfo;
await writeFile(addressFile, `http://atrium:${password}@127.0.0.1:${port}`, { mode: 0o600 });
process.stdout.write('ready\n');

// The pipe ends when its starter does, however that ends. All that was answered is on disk, and an
// orderly exit would wait for merges and for queries that nobody awaits.
process.stdin.on('close', () => process.kill(process.pid, 'SIGKILL')).resume();
