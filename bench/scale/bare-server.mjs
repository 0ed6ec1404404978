import { createServer } from 'node:http';
import postgres from 'postgres';

/* The least that each of the two answers can cost. */

const sql = postgres(process.env.DATABASE_URL, { max: 10 });

const manifest = Buffer.from(process.env.BENCH_MANIFEST);
const manifestHeaders = JSON.parse(process.env.BENCH_MANIFEST_HEADERS);

const server = createServer(async ({ url }, response) => {
  if (url.startsWith('/device')) return response.writeHead(200, manifestHeaders).end(manifest);

  const code = url.slice(url.lastIndexOf('=') + 1);
  const [row] =
    await sql`update bench_codes set used_at = now() where code_hash = ${code} and used_at is null returning openid`;

  const body = JSON.stringify(row ?? {});
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length });
  response.end(body);
});

server.listen(0, '127.0.0.1', () =>
  console.log(`It is ready at http://127.0.0.1:${server.address().port}`),
);
