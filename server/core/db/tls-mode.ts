import postgres from 'postgres';

/*
 * Queries go through postgres.js and the job queue through pg, which read `sslmode` differently. So
 * it is read once here, with libpq's meanings, and both get a mode on which they agree.
 */

const modes: Record<string, string | undefined> = {
  disable: 'disable',
  false: 'disable',
  0: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  require: 'require',
  'no-verify': 'require',
  'verify-ca': 'verify-ca',
  'verify-full': 'verify-full',
  true: 'verify-full',
  1: 'verify-full',
};

/** Not by `URL`, which refuses the address of a Unix socket. */
export function editQuery(url: string, edit: (query: URLSearchParams) => void): string {
  const [address, ...rest] = url.split('?');
  const query = new URLSearchParams(rest.join('?'));
  edit(query);

  return `${address}?${query}`;
}

function nameMode(query: URLSearchParams): void {
  const hasFiles = ['sslrootcert', 'sslcert', 'sslkey'].some((name) => query.has(name));
  const given =
    query.get('sslmode') ||
    query.get('ssl') ||
    process.env.PGSSLMODE ||
    (hasFiles ? 'verify-full' : 'disable');

  let mode = Object.hasOwn(modes, given) && modes[given];
  if (!mode) {
    throw new Error(
      `sslmode=${given} is unknown. Use disable, prefer, require, verify-ca or verify-full.`,
    );
  }

  const authority = query.get('sslrootcert');
  // Anyone can get a certificate from a public authority, so there the name must be checked too.
  if (authority === 'system' || (mode === 'verify-ca' && !authority)) mode = 'verify-full';
  if (authority === 'system' || given === 'no-verify') query.delete('sslrootcert');

  query.delete('ssl');
  query.delete('uselibpqcompat');
  query.set('sslmode', mode);
}

/** Connects once, and returns the address with a mode that leaves nothing open. */
export async function settleTlsMode(givenUrl: string): Promise<string> {
  const url = editQuery(givenUrl, nameMode);
  const inMode = (mode: string) => editQuery(url, (query) => query.set('sslmode', mode));

  if (!/[?&]sslmode=prefer\b/.test(url)) return reach(url);

  // pg cannot fall back by itself. If `prefer` works where `require` fails, the server has no TLS.
  return reach(inMode('require')).catch(() => reach(url).then(() => reach(inMode('disable'))));
}

async function reach(url: string): Promise<string> {
  const sql = postgres(url, { max: 1, connect_timeout: 10 });
  await sql`select 1`.finally(() => sql.end({ timeout: 0 }));
  return url;
}
