import { randomBytes } from 'node:crypto';
import postgres from 'postgres';

export async function createDatabase(postgresUrl: string, template = 'template1') {
  const url = new URL(postgresUrl);
  const server = postgres(url.href, { max: 1, onnotice: () => {} });
  const name = `atrium_test_${randomBytes(6).toString('hex')}`;
  await server.unsafe(`create database ${name} template ${template}`);

  url.pathname = `/${name}`;
  return {
    name,
    url: url.href,
    async drop() {
      await server.unsafe(`drop database ${name} with (force)`);
      await server.end();
    },
  };
}
