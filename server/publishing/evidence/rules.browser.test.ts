import { Readable } from 'node:stream';
import { describe, test } from 'vitest';
import { restrictApi } from '@/server/publishing/apis/restrict-api';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { addDomainRules } from '@/server/publishing/domains/superapp-rules';
import { operator } from '@/server/testing/peer';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { importAdvisories } from './advisories/manage-advisories';
import { codesIn, reportOn } from './testing/gather';
import { ruleBreakers, sampleAdvisory } from './testing/rule-breakers';

const { platform } = await startTestPlatform();
const tenant = await addTenant(platform);
const { appid, superappId, admin, owner } = tenant;

await addProgramDomains(platform, owner, { appid, kinds: ['request'], domains: 'api.example.com' });
await addDomainRules(platform, admin, {
  superappId,
  list: 'block',
  domains: 'tracker.example.net',
});
await restrictApi(platform, admin, { superappId, name: 'scanCode' });
await importAdvisories(platform, operator, {
  archive: Readable.from(Buffer.from(JSON.stringify(sampleAdvisory))),
});

describe.for(Object.entries(ruleBreakers))('%s', ([code, [guilty, innocent]]) => {
  test('is caught, and its innocent twin is not', { timeout: 120_000 }, async ({ expect }) => {
    const [caught, twin] = await Promise.all([
      reportOn(platform, tenant, guilty),
      reportOn(platform, tenant, innocent),
    ]);

    expect(codesIn(caught)).toContain(code);
    expect(codesIn(twin)).toEqual([]);
    expect(twin.checks.map(({ status }) => status)).toEqual(Array(5).fill('passed'));
  });
});
