import { describe, expect, test } from 'vitest';
import { restrictApi } from '@/server/publishing/apis/restrict-api';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { signedManifest } from '@/server/testing/manifests';
import { startPeer } from '@/server/testing/peer';
import { addTenant, auditOf } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  approveRequest,
  rejectRequest,
  withdrawRequest,
} from '@/server/workflow/review/settle-request';
import { addProgramDomains, removeProgramDomain } from './program-domains';
import { explainUrl, getProgramDomains } from './read-domains';
import {
  addDomainRules,
  listDomainRules,
  previewDomainRules,
  removeDomainRule,
} from './superapp-rules';
import { verifyOwnership } from './verify-ownership';

const { platform } = await startTestPlatform();

const add = ({ appid, developer }, domains, kinds = ['request']) =>
  addProgramDomains(platform, developer, { appid, kinds, domains });

const domainsOf = async (tenant) =>
  (await getProgramDomains(platform, tenant.developer, tenant)).domains;

const signed = (tenant) => signedManifest(platform, tenant);

async function liveTenant() {
  const tenant = await addTenant(platform);
  await addVersion(platform, tenant, '1.0.0', 'live');
  return tenant;
}

describe('a pasted list', () => {
  test('is split and normalised', async () => {
    const text =
      '\uFEFF# ours\r\n- "HTTPS://A.example.com/x"；b.example.com:8443、例子.example\n2. a.example.com\u200B # again';

    expect((await add(await addTenant(platform), text)).added).toEqual([
      'a.example.com',
      'b.example.com:8443',
      'xn--fsqu00a.example',
    ]);
  });

  test('may come from a chat or a fixed-width export', async () => {
    const text = '```text\n**a.example.com**\nb.example.com:8443\0\0\n```';

    expect((await add(await addTenant(platform), text)).added).toEqual([
      'a.example.com',
      'b.example.com:8443',
    ]);
  });

  test.for([
    ['Domain', 'bad_domain'],
    ['7', 'bad_domain'],
    ['*.com', 'domain_too_wide'],
    ['*.co.uk', 'domain_too_wide'],
    ['*.github.io', 'domain_too_wide'],
    ['192.0.2.1', 'domain_not_a_name'],
    ['localhost', 'domain_not_a_name'],
  ])('with %s is refused whole, and the entry is named', async ([entry, code]) => {
    const tenant = await addTenant(platform);

    await expect(add(tenant, `good.example.com ${entry}`)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(`“${entry}”`),
    });
    expect(await domainsOf(tenant)).toEqual([]);
  });
});

test('domains reach a live program with no upload, and a block wins at once', async () => {
  const tenant = await liveTenant();
  const { admin, superappId, developer } = tenant;
  const revisions = [(await signed(tenant)).revision];
  async function next() {
    const { domains, revision } = await signed(tenant);
    expect(revision).toBeGreaterThan(revisions.at(-1));
    revisions.push(revision);
    return domains;
  }

  await add(tenant, 'api.example.com', ['request', 'socket']);
  expect(await next()).toMatchObject({
    request: ['api.example.com'],
    socket: ['api.example.com'],
    upload: [],
  });

  const block = { superappId, list: 'block', domains: 'example.com' };
  expect(await previewDomainRules(platform, admin, block)).toMatchObject({
    affected: 1,
    affectedLive: 1,
  });
  await addDomainRules(platform, admin, block);
  expect(await next()).toMatchObject({ request: [], blocked: ['example.com'] });
  await expect(add(tenant, 'new.example.com')).rejects.toMatchObject({ code: 'domain_blocked' });

  const [rule] = (await listDomainRules(platform, admin, tenant)).items;
  await removeDomainRule(platform, admin, { ruleId: rule.id });
  expect((await next()).request).toEqual(['api.example.com']);
  expect((await auditOf(platform, rule.id)).map((row) => row.action)).toEqual([
    'domain_rule.remove',
    'domain_rule.add',
  ]);

  await removeProgramDomain(platform, developer, { domainId: (await domainsOf(tenant))[0].id });
  expect(await next()).toMatchObject({ request: [], socket: ['api.example.com'] });
});

test("a block's preview counts part of a wildcard, and names the allow rules that it hits", async () => {
  const tenant = await addTenant(platform);
  const { admin, superappId } = tenant;
  const rules = (list, domains) => ({ superappId, list, domains });
  const preview = (domains) => previewDomainRules(platform, admin, rules('block', domains));
  await add(tenant, '*.example.com');
  await addDomainRules(platform, admin, rules('allow', 'cdn.example.org'));

  expect(await preview('ads.example.com')).toMatchObject({ affected: 1, allowRules: [] });
  expect(await preview('ads.example.com:8443')).toMatchObject({ affected: 0 });
  expect(await preview('example.org')).toMatchObject({
    affected: 0,
    allowRules: ['cdn.example.org'],
  });

  await addDomainRules(platform, admin, rules('block', 'example.com'));
  expect(await preview('ads.example.com')).toMatchObject({ affected: 0 });
});

test('where approval is on, domains wait for an admin', async () => {
  const tenant = await liveTenant();
  const { admin, developer, reviewer } = tenant;
  await updateSuperapp(platform, admin, { ...tenant, domainsNeedApproval: true });
  async function ask() {
    expect((await add(tenant, 'a.example.com b.example.com')).status).toBe('pending');
    return (await domainsOf(tenant))[0];
  }

  await withdrawRequest(platform, developer, await ask());
  expect(await domainsOf(tenant)).toEqual([]);

  await rejectRequest(platform, admin, { ...(await ask()), reason: 'Whose are these?' });
  expect((await domainsOf(tenant))[1]).toMatchObject({
    status: 'rejected',
    answer: 'Whose are these?',
  });

  const pending = await ask();
  expect((await signed(tenant)).domains.request).toEqual([]);
  expect(
    await explainUrl(platform, developer, { ...tenant, kind: 'request', url: 'a.example.com/x' }),
  ).toMatchObject({
    verdict: { passes: false },
    waitingOn: { pattern: 'a.example.com', status: 'pending' },
  });
  await expect(approveRequest(platform, reviewer, pending)).rejects.toMatchObject({
    code: 'role_too_weak',
  });
  await expect(
    removeProgramDomain(platform, developer, { domainId: pending.id }),
  ).rejects.toMatchObject({
    code: 'domain_in_review',
  });

  await approveRequest(platform, admin, pending);
  expect((await signed(tenant)).domains.request).toEqual(['a.example.com', 'b.example.com']);
});

test('a web-view domain counts only once it serves the ownership file', async () => {
  const tenant = await liveTenant();
  const site = await startPeer(platform, (request) => request.path, { tls: true });
  await expect(add(tenant, '*.example.com', ['webView'])).rejects.toMatchObject({
    code: 'domain_wildcard',
  });

  await add(tenant, site.url, ['webView']);
  const { domains, ownershipFile } = await getProgramDomains(platform, tenant.developer, tenant);
  const verify = () => verifyOwnership(platform, tenant.developer, { domainId: domains[0].id });

  await expect(verify()).rejects.toMatchObject({ code: 'ownership_mismatch' });
  site.answer = (_, response) => void response.writeHead(404).end();
  await expect(verify()).rejects.toThrow('could not be fetched. The reply has HTTP status 404.');
  expect((await signed(tenant)).domains.webView).toEqual([]);

  site.answer = ({ path }) =>
    path === ownershipFile.path ? `\uFEFF${ownershipFile.content}\r\n` : '';
  expect(await verify()).toEqual({ status: 'active' });
  expect((await signed(tenant)).domains.webView).toEqual([new URL(site.url).host]);
});

test('the checks warn of hosts and APIs that devices would refuse', async () => {
  const tenant = await addTenant(platform);
  await add(tenant, '*.example.com');
  await addDomainRules(platform, tenant.admin, {
    ...tenant,
    list: 'block',
    domains: 'ads.example.com',
  });
  await restrictApi(platform, tenant.admin, { ...tenant, name: 'scanCode' });

  const calls = ['api.example.com', 'ads.example.com', 'api.example.org'].map(
    (host) => `wx.request({ url: 'https://${host}/' });`,
  );
  const versionId = await addVersion(platform, tenant, '1.0.0', 'ready', {
    'app.js': [...calls, 'wx.scanCode({});', 'App({});'].join('\n'),
  });

  const { findings } = await getVersion(platform, tenant.developer, { versionId });
  const told = findings.filter(({ rule }) =>
    ['hosts', 'domains', 'restricted-apis'].includes(rule),
  );
  expect(told.map(({ code, line }) => `${code} ${line}`).sort()).toEqual([
    'apiNotGranted 4',
    'hostBlocked 2',
    'hostNamed 1',
    'hostNotListed 3',
  ]);
});
