import { hash } from 'node:crypto';
import { join } from 'node:path';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { renewSession } from '@/server/devices/login/session-keys';
import { seededRandom } from '@/server/entry/demo/seeded-random';
import { packageRoot } from '@/server/package-root';
import { rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { saturateIngest } from '../analytics/measure-ingest';
import type { Scene } from '../analytics/scene';
import type { Installation } from '../support/installation';
import { type Load, sendLoad } from '../support/load';
import { percentile } from '../support/measure';
import { appidOf, programCount } from './populate';

const random = seededRandom(1);
const rounds = 3;
const codeCount = 400_000;

type Urls = { atrium: string; bare: string };

const manifestPath = (number: number) =>
  `/device/v1/programs/${appidOf(number)}/manifest?deviceId=d${random.below(1e6)}&platform=android&containerVersion=3.4.0`;

const anyManifest = {
  expected: '"jws"',
  nextPath: () => manifestPath(1 + random.below(programCount)),
};

/** The two take turns, so that a busy moment of the machine hits both. The first turn warms up. */
async function sideBySide(
  name: string,
  urls: Urls,
  loadOf: (side: keyof Urls) => Pick<Load, 'nextPath' | 'expected'>,
) {
  const rates = { atrium: [] as number[], bare: [] as number[] };
  const loads = { atrium: loadOf('atrium'), bare: loadOf('bare') };

  for (let round = 0; round <= rounds; round++) {
    for (const side of ['atrium', 'bare'] as const) {
      const { perSecond } = await sendLoad({
        url: urls[side],
        connections: 50,
        seconds: 3,
        ...loads[side],
      });
      if (round > 0) rates[side].push(perSecond);
    }
  }

  const [atrium, bare] = [percentile(rates.atrium, 50), percentile(rates.bare, 50)];
  return {
    [`${name} (per s)`]: atrium,
    [`${name}, bare (per s)`]: bare,
    [`${name}, of bare (%)`]: (100 * atrium) / bare,
  };
}

/** Unspent codes of a thousand users, and the same in a table of the bare handler's. */
async function addCodes({ platform, appid }: Scene): Promise<void> {
  const sql = platform.db.$client;

  for (let number = 0; number < 1000; number++) {
    const userId = `user-${number}`;
    await renewSession(platform, platform.db, {
      appid,
      userId,
      openid: openidOf(platform, { appid }, userId),
    });
  }
  await sql`
    insert into one_time_codes (code_hash, purpose, openid, expires_at)
    select encode(sha256(n::text::bytea), 'hex'), 'login', openid, now() + interval '1 hour'
    from generate_series(1, ${codeCount}::int) n
    join (select openid, row_number() over () - 1 as place from program_users) users on place = n % 1000`;

  await sql`create table bench_codes (code_hash text primary key, openid text, used_at timestamptz)`;
  await sql`insert into bench_codes select md5(n::text), 'o' || n from generate_series(1, ${codeCount}::int) n`;
  await sql`analyze one_time_codes, program_users, bench_codes`;
}

export async function measureEntryPoints(scene: Scene, { serve, startScript }: Installation) {
  const { platform, appid, owner } = scene;
  const { secret } = await rotateAppSecret(platform, owner, { appid });
  await addCodes(scene);

  const atrium = await serve();
  let asked = 0;
  const firstChecks = await sendLoad({
    ...anyManifest,
    ...{ url: atrium, connections: 10, seconds: 600 },
    nextPath: () => (asked < programCount ? manifestPath(++asked) : undefined),
  });

  const sample = await fetch(atrium + manifestPath(1));
  const bare = await startScript(join(packageRoot, 'bench', 'scale', 'bare-server.mjs'), {
    BENCH_MANIFEST: await sample.text(),
    BENCH_MANIFEST_HEADERS: JSON.stringify(Object.fromEntries(sample.headers)),
  });

  const manifests = await sideBySide('Manifest checks', { atrium, bare }, () => anyManifest);

  const logins = await sideBySide('Login exchanges', { atrium, bare }, (side) => {
    let spent = 0;
    const codeOf = (number: number) => (side === 'bare' ? hash('md5', String(number)) : number);

    return {
      expected: '"openid"',
      nextPath: () =>
        spent < codeCount
          ? `/sns/jscode2session?appid=${appid}&secret=${secret}&js_code=${codeOf(++spent)}`
          : undefined,
    };
  });

  const during = await saturateIngest(scene, atrium, { devices: 10_000, batchSize: 50 }, () =>
    sendLoad({ ...anyManifest, url: atrium, connections: 2, seconds: 8 }),
  );

  return {
    'First checks, each of a program that is not cached (per s)': firstChecks.perSecond,
    ...manifests,
    ...logins,
    'Manifest while ingest is saturated, p99 (ms)': percentile(during.meanwhile.waits, 99),
    '  that ingest (events/s)': during.rate,
  };
}
