import { timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';

/**
 * A very small HTTP server for the examples. A route is named like `POST /login`, gets the request with
 * its raw body, and returns a text, an object to send as JSON, `{type, file}` for a file, or `{status, ...}` for a failure.
 */
export async function serve(routes, { port = 0, cors = false } = {}) {
  const server = createServer(async (request, response) => {
    // A container in a browser asks for these. One that sends its requests through the app does not.
    if (cors) {
      response.setHeader('access-control-allow-origin', '*');
      response.setHeader('access-control-allow-headers', 'authorization, content-type');
      if (request.method === 'OPTIONS') return response.writeHead(204).end();
    }

    let result;

    try {
      const chunks = [];
      for await (const chunk of request) chunks.push(chunk);

      const url = new URL(request.url, 'http://localhost');
      const route = routes[`${request.method} ${url.pathname}`];
      const body = Buffer.concat(chunks).toString();
      const query = Object.fromEntries(url.searchParams);

      result = route
        ? await route({ path: url.pathname, query, headers: request.headers, body })
        : { status: 404, error: 'No such route' };
    } catch (error) {
      result = { status: 500, error: error.message };
    }

    if (result.file)
      return response.writeHead(200, { 'content-type': result.type }).end(result.file);

    const isText = typeof result === 'string';
    response.writeHead(typeof result.status === 'number' ? result.status : 200, {
      'content-type': isText ? 'text/plain' : 'application/json',
    });
    response.end(isText ? result : JSON.stringify(result));
  });

  await new Promise((resolve, reject) =>
    server.on('error', reject).listen(port, '127.0.0.1', resolve),
  );

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

/** Compares signatures in constant time. */
export function isSame(given, expected) {
  const [a, b] = [Buffer.from(String(given)), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** The values of these environment variables. It ends the process if one is missing. */
export function requireEnv(...names) {
  const missing = names.filter((name) => !process.env[name]);

  if (missing.length > 0) {
    console.error(`Set ${missing.join(', ')} first.`);
    process.exit(2);
  }
  return names.map((name) => process.env[name]);
}
