import { createServer } from 'node:http';
import postgres from 'postgres';

/* The least that each of the two answers can cost. */

const { BENCH_MANIFEST: manifest, DATABASE_URL: databaseUrl } = process.env;
const sql = postgres(databaseUrl, { max: 10 });

function reply(response, body) {
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length });
  response.end(body);
}

const bytes = Buffer.from(manifest);

const server = createServer(async ({ url }, response) => {
  if (url.startsWith('/device')) return reply(response, bytes);

  const code = url.slice(url.lastIndexOf('=') + 1);
  const [row] =
    await sql`update bench_codes set used_at = now() where code_hash = ${code} and used_at is null returning openid`;

  reply(response, JSON.stringify(row ?? {}));
});

server.listen(0, '127.0.0.1', () =>
  console.log(`It is ready at http://127.0.0.1:${server.address().port}`),
);
