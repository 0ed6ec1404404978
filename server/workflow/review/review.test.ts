import { describe, expect, test } from 'vitest';
import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { summariseSuperapp } from '@/server/admin/overviews/read-superapps';
import { requestApi } from '@/server/publishing/apis/grant-api';
import {
  approveVersion,
  rejectVersion,
  withdrawVersion,
} from '@/server/publishing/submissions/decide-version';
import { listQueue } from '@/server/publishing/submissions/read-queue';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { updatePerson } from '@/server/tenancy/accounts/manage-people';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { addPerson, addTenant, auditOf, race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { approveRequest, rejectRequest, withdrawRequest } from './settle-request';

const { platform } = await startTestPlatform();

async function unread(person) {
  const { items } = await listNotifications(platform, person, {});
  return items.filter((item) => !item.readAt).map((item) => item.type);
}

test('other requests are counted by type, for those who may decide them', async () => {
  const tenant = await addTenant(platform);
  const { superappId, appid, admin, developer } = tenant;
  await addVersion(platform, tenant, '1.0.0', 'in_review');
  await requestApi(platform, developer, { appid, name: 'getPhoneNumber', reason: 'For orders.' });

  const counted = async (person) => [
    (await summariseSuperapp(platform, person, { superappId })).otherRequests,
    (await listQueue(platform, person, { superappId })).waiting.others,
  ];

  expect(await counted(admin)).toEqual(Array(2).fill([{ type: 'api', count: 1 }]));
  expect(await counted(tenant.finance)).toEqual([[], []]);
});

describe('a version', () => {
  test('waits only for those who may decide it, and is listed for all staff', async () => {
    const tenant = await addTenant(platform);
    const { superappId } = tenant;
    await addVersion(platform, tenant, '1.0.0', 'in_review');

    for (const [role, toDecide] of Object.entries({
      admin: 1,
      reviewer: 1,
      finance: 0,
      viewer: 0,
    })) {
      const list = (filter) =>
        listRequests(platform, tenant[role], { placeId: superappId, ...filter });

      expect((await list({})).items, role).toHaveLength(1);
      expect((await list({ decider: 'me' })).items, role).toHaveLength(toDecide);
      expect(await summariseSuperapp(platform, tenant[role], { superappId }), role).toMatchObject({
        waiting: 1,
        toDecide,
      });
    }
  });

  test('tells each side when it is their move', async () => {
    const tenant = await addTenant(platform);
    const { developer, reviewer, admin, analyst } = tenant;

    const versionId = await addVersion(platform, tenant, '1.0.0');
    expect(await unread(developer)).toEqual(['version_ready']);

    await submitVersion(platform, developer, { versionId, note: 'Sign in as test / test.' });
    expect(await unread(developer)).toEqual([]);
    expect(await unread(reviewer)).toEqual(['request_opened']);

    await rejectVersion(platform, reviewer, { versionId, reason: 'It opens blank.' });
    expect(await unread(admin)).toEqual([]);
    expect(await unread(analyst)).toEqual([]);
    expect(await unread(developer)).toEqual(['request_rejected']);

    expect(await getVersion(platform, developer, { versionId })).toMatchObject({
      status: 'rejected',
      requests: [{ note: 'Sign in as test / test.', answer: 'It opens blank.' }],
    });
    expect((await auditOf(platform, versionId)).map((row) => [row.action, row.actorId])).toEqual([
      ['version.reject', reviewer.personId],
      ['version.submit', developer.personId],
      ['version.check', null],
      ['version.upload', developer.personId],
    ]);
  });

  test('needs a reason to be rejected, and cannot be submitted again afterwards', async () => {
    const tenant = await addTenant(platform);
    const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');

    await expect(
      rejectVersion(platform, tenant.reviewer, { versionId, reason: ' ' }),
    ).rejects.toThrow('reason: This is required.');

    await rejectVersion(platform, tenant.reviewer, { versionId, reason: 'No.' });
    await expect(submitVersion(platform, tenant.developer, { versionId })).rejects.toThrow(
      'This version was rejected.',
    );
  });

  test('may be withdrawn and submitted again, once', async () => {
    const tenant = await addTenant(platform);
    const { developer, reviewer, superappId } = tenant;
    const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');

    await withdrawVersion(platform, developer, { versionId });
    await expect(approveVersion(platform, reviewer, { versionId })).rejects.toMatchObject({
      code: 'not_in_review',
    });

    const outcomes = await race(20, () => submitVersion(platform, developer, { versionId }));
    expect(outcomes).toEqual({ ok: 1, cannot_submit: 19 });

    const { items } = await listRequests(platform, reviewer, { placeId: superappId });
    expect(items.map((item) => item.status)).toEqual(['withdrawn', 'pending']);
  });

  test("is found by its title or its team's name", async () => {
    const tenant = await addTenant(platform);
    await addVersion(platform, tenant, '1.2.3', 'in_review');

    const count = async (search) =>
      (await listRequests(platform, tenant.reviewer, { placeId: tenant.superappId, search })).items
        .length;

    expect(await Promise.all(['1.2.3', 'T TEAM', 'other', ''].map(count))).toEqual([1, 1, 0, 1]);
  });

  test('is settled once by 20 simultaneous approvals, rejections and withdrawals', async () => {
    const tenant = await addTenant(platform);
    const versionId = await addVersion(platform, tenant, '1.0.0');
    const { requestId } = await submitVersion(platform, tenant.developer, { versionId });

    const moves = [
      () => approveRequest(platform, tenant.reviewer, { requestId }),
      () => rejectRequest(platform, tenant.admin, { requestId, reason: 'No.' }),
      () => withdrawRequest(platform, tenant.developer, { requestId }),
    ];
    expect(await race(20, (n) => moves[n % 3]())).toEqual({ ok: 1, already_decided: 19 });

    const { status } = await getVersion(platform, tenant.developer, { versionId });
    const settlements = (await auditOf(platform, versionId)).filter(
      (row) => row.before?.status === 'pending',
    );
    expect(settlements).toMatchObject([{ after: { status } }]);
    expect((await getRequest(platform, tenant.admin, { requestId })).status).toBe(status);
  });

  test('is decided by its submitter only when nobody else can, and the audit row says so', async () => {
    const tenant = await addTenant(platform);
    const { admin, reviewer } = tenant;
    const versionId = await addVersion(platform, tenant, '1.0.0');
    await submitVersion(platform, admin, { versionId });

    await expect(approveVersion(platform, admin, { versionId })).rejects.toMatchObject({
      code: 'own_request',
    });
    expect((await getVersion(platform, admin, { versionId })).requests[0].status).toBe('pending');

    const operator = await addPerson(platform, 'Operator', { platformAdmin: true });
    await updatePerson(platform, operator, { personId: reviewer.personId, disabled: true });
    await approveVersion(platform, admin, { versionId });

    expect((await auditOf(platform, versionId))[0].after).toEqual({
      status: 'approved',
      decidedOwnRequest: true,
    });
  });
});
