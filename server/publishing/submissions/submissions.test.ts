import { eq, sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { changeRole } from '@/server/admin/offboarding/change-membership';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { listRequests } from '@/server/admin/overviews/read-requests';
import { HOUR, MINUTE } from '@/server/core/clock';
import { uncheckedReport } from '@/server/publishing/evidence/build-report';
import { evidenceJobKey } from '@/server/publishing/evidence/evidence-job';
import { evidence } from '@/server/publishing/evidence/tables';
import { getRollout } from '@/server/publishing/releases/read-rollout';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { getDesk } from '@/server/publishing/workbench/read-workbench';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { listMembers } from '@/server/tenancy/members/list-members';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { send } from '@/server/testing/http';
import { changeListing } from '@/server/testing/listings';
import { addPersonAs, addTenant, auditOf, race, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  approveRequest,
  rejectRequest,
  settleRequest,
  withdrawRequest,
} from '@/server/workflow/review/settle-request';
import { assessSubmission } from './assess-submission';
import { assignSubmission, claimNext, claimSubmission } from './claims';
import { approveVersion } from './decide-version';
import { answerExpedite, askToExpedite } from './expedite';
import { lockWaiting } from './on-submission';
import { getReviewFigures } from './read-figures';
import { listQueue } from './read-queue';
import { getReviewProgress } from './read-review-progress';
import { updateReviewPolicy } from './review-policy';
import { submitVersion } from './submit-version';
import { submissions } from './tables';
import { tickChecklist } from './tick-checklist';
import { automaticRule } from './vocabulary';

const { platform, clock, url } = await startTestPlatform();

async function submit(tenant, version, { files, ...options } = {}) {
  const versionId = await addVersion(platform, tenant, version, 'ready', files);
  const { requestId } = await submitVersion(platform, tenant.developer, { versionId, ...options });

  return { versionId, requestId };
}

/** The versions for which such a job waits, in the order that a worker takes them. */
async function jobsOf(kind, ...submitted) {
  const keys = submitted.map(({ versionId }) => kind(versionId));
  const rows = await platform.db.execute(sql`
    select key from graphile_worker.jobs where key in ${keys} order by priority, run_at`);

  return rows.map(({ key }) => keys.indexOf(key)).join('');
}

const refusalOf = (attempt) =>
  attempt.then(
    () => 'none',
    ({ code }) => code,
  );

test('whoever comes second learns who settled a request, and how', async () => {
  const tenant = await addTenant(platform);
  const { reviewer, admin, developer } = tenant;

  const cases = [
    ['1.0.0', approveRequest, admin, 'Test admin has already approved this request.'],
    ['1.0.1', rejectRequest, admin, 'Test admin has already rejected this request.'],
    ['1.0.2', withdrawRequest, developer, 'Test developer has already withdrawn this request.'],
  ];

  for (const [version, settle, person, message] of cases) {
    const submitted = await submit(tenant, version);
    await settle(platform, person, { ...submitted, reason: 'No.' });

    for (const late of [approveRequest, claimSubmission]) {
      await expect(late(platform, reviewer, submitted)).rejects.toMatchObject({
        code: 'already_decided',
        message,
      });
    }
    await expect(approveVersion(platform, reviewer, submitted)).rejects.toMatchObject({
      code: 'not_in_review',
      message: `This version is not in review. ${message}`,
    });
  }

  const versionId = await addVersion(platform, tenant, '1.0.3');
  await expect(approveVersion(platform, reviewer, { versionId })).rejects.toThrow(
    'It has never been submitted.',
  );

  const { requestId } = await submitVersion(platform, developer, { versionId });
  await transact(platform, systemActor, (write) =>
    settleRequest(write, requestId, 'approved', '', { rule: automaticRule }),
  );
  await expect(approveRequest(platform, reviewer, { requestId })).rejects.toThrow(
    'The review policy has already approved this request.',
  );
});

test('a reviewer who loses a claim is told by whom, and the desk lists it', async () => {
  const tenant = await addTenant(platform);
  const { reviewer, admin, developer, superappId } = tenant;
  const colleague = await addPersonAs(platform, { superappId, teamId: null }, 'admin');
  const submitted = await submit(tenant, '1.0.0');
  const assign = (by, to, more) =>
    assignSubmission(platform, by, { ...submitted, reviewerId: to?.personId, ...more });

  await claimSubmission(platform, reviewer, submitted);
  await assign(reviewer, null);
  await assign(admin, reviewer);
  await assign(admin, admin);

  await expect(assign(reviewer, null, { holderId: reviewer.personId })).rejects.toThrow(
    'Test admin has claimed this review.',
  );
  await assign(admin, reviewer);
  await assign(admin, null);
  await assign(reviewer, reviewer);
  await assign(admin, colleague);

  const { items } = await listNotifications(platform, reviewer, {});
  const losses = items.filter(({ type }) => type === 'claim_lost').reverse();
  expect(losses.map(({ params }) => [params.by, params.how])).toEqual([
    ['Test admin', 'taken'],
    ['Test admin', 'ended'],
    ['Test admin', 'passed'],
  ]);

  expect((await getDesk(platform, reviewer, submitted)).handovers.slice(0, 3)).toMatchObject([
    { how: 'taken', by: 'Test admin', from: 'Test reviewer' },
    { how: 'passed', by: 'Test admin', from: 'Test admin', to: 'Test reviewer' },
    { how: 'ended', by: 'Test admin', from: 'Test reviewer' },
  ]);
  expect((await getDesk(platform, developer, submitted)).handovers).toEqual([]);

  await withdrawRequest(platform, developer, submitted);
  clock.advance(MINUTE);
  const again = await submitVersion(platform, developer, submitted);
  expect((await getDesk(platform, reviewer, again)).handovers).toEqual([]);
});

test('the queue keeps turns, claims lapse, and the figures add up', {
  timeout: 90_000,
}, async () => {
  const tenant = await addTenant(platform);
  const { superappId, reviewer, developer, admin } = tenant;
  const colleague = await addPersonAs(platform, { superappId, teamId: null }, 'reviewer');
  const [first, second, third] = [
    await submit(tenant, '1.0.0'),
    await submit(tenant, '1.0.1'),
    await submit(tenant, '1.0.2'),
  ];

  const queue = async (input) =>
    (await listQueue(platform, reviewer, { superappId, ...input })).items
      .map(({ title }) => title.slice(-1))
      .join('');
  const waiting = async () =>
    (await listQueue(platform, reviewer, { superappId, limit: 1 })).waiting;
  const runs = () => jobsOf(evidenceJobKey, first, second, third);
  const next = async (who, after) =>
    (await claimNext(platform, who, { superappId, after })).requestId;

  await askToExpedite(platform, developer, { ...third, reason: 'It crashes.' });
  expect(await refusalOf(askToExpedite(platform, developer, { ...third, reason: 'Again' }))).toBe(
    'expedite_asked',
  );
  expect([await queue(), await queue({ view: 'expedite' })]).toEqual(['012', '2']);
  expect(await waiting()).toEqual({ all: 3, mine: 0, overdue: 0, askingToExpedite: 1, others: [] });
  expect(await runs()).toBe('012');
  await answerExpedite(platform, reviewer, { ...third, status: 'granted' });
  expect([await queue(), await runs()]).toEqual(['201', '201']);
  expect(await getReviewProgress(platform, developer, first)).toMatchObject({
    queue: { place: 2, length: 3 },
    usualWaitMs: null,
  });

  expect(await race(2, (n) => claimSubmission(platform, [reviewer, colleague][n], third))).toEqual({
    ok: 1,
    already_claimed: 1,
  });
  await assignSubmission(platform, admin, { ...third, reviewerId: colleague.personId });
  expect(
    await refusalOf(
      assignSubmission(platform, admin, { ...third, reviewerId: developer.personId }),
    ),
  ).toBe('not_a_reviewer');

  expect(await next(reviewer)).toBe(first.requestId);
  expect(await runs()).toBe('021');
  expect(await next(reviewer, first.requestId)).toBe(second.requestId);
  expect([await queue({ view: 'mine' }), await queue({ view: 'unclaimed' })]).toEqual(['1', '0']);
  expect((await waiting()).mine).toBe(1);

  clock.advance(20 * MINUTE);
  await tickChecklist(platform, reviewer, { ...second, item: '@works', ticked: true });
  clock.advance(20 * MINUTE);
  expect(await queue({ view: 'unclaimed' })).toBe('20');
  expect(await next(reviewer, second.requestId)).toBe(third.requestId);

  clock.advance(80 * MINUTE);
  await rejectRequest(platform, reviewer, {
    ...first,
    reason: 'No.',
    reasons: ['@broken', 'Ours'],
  });
  clock.advance(24 * HOUR);
  expect(await queue({ view: 'overdue' })).toBe('21');
  expect(await waiting()).toMatchObject({ all: 2, mine: 0, overdue: 2, askingToExpedite: 0 });
  await rejectRequest(platform, reviewer, { ...second, reason: 'No.', reasons: ['@broken'] });
  expect(await refusalOf(claimSubmission(platform, reviewer, second))).toBe('already_decided');

  const figures = await getReviewFigures(platform, admin, { superappId });
  expect(figures).toMatchObject({
    waiting: { count: 1, overdue: 1 },
    rejected: 2,
    inTime: 1,
    reasons: [
      { reason: '@broken', count: 2 },
      { reason: 'Ours', count: 1 },
    ],
    reviewers: [{ id: reviewer.personId, rejected: 2 }],
  });
  expect(figures.days.slice(-2).map(({ rejected }) => rejected)).toEqual([1, 1]);
  expect(figures.medianWaitMs / HOUR).toBeCloseTo(14, 1);
  expect((await getReviewProgress(platform, developer, third)).usualWaitMs).toBe(
    figures.medianWaitMs,
  );
});

test("a decision brings the risk of the program's other submissions up to date", async () => {
  const tenant = await addTenant(platform);
  const { superappId: placeId, reviewer } = tenant;
  const files = { 'manifest.json': { permissions: ['camera'] } };
  const [first, second] = [
    await submit(tenant, '1.0.0', { files }),
    await submit(tenant, '1.0.1', { files }),
  ];
  const keyOf = (versionId) => `assess ${versionId} false`;

  async function riskAfterJob() {
    const rows = await platform.db.execute(sql`
      select id from graphile_worker.remove_job(${keyOf(second.versionId)}) where id is not null`);
    if (rows.length > 0) await assessSubmission(platform, { ...second, mayApprove: false });

    return (await listRequests(platform, reviewer, { placeId, sort: 'newest' })).items[0].risk;
  }

  expect(await riskAfterJob()).toBe('high');
  await approveRequest(platform, reviewer, first);
  expect(await riskAfterJob()).toBeNull();
});

test('a required checklist holds an approval back, and a test account is for those who need it', async () => {
  const tenant = await addTenant(platform);
  const { superappId, admin, reviewer } = tenant;
  await updateReviewPolicy(platform, admin, {
    superappId,
    requiresChecklist: true,
    checklist: ['Legal'],
  });
  const submitted = await submit(tenant, '1.0.0', { testAccount: 'sample / sample-password' });

  const accountFor = async (who) => (await getDesk(platform, who, submitted)).testAccount;
  expect([await accountFor(reviewer), await accountFor(tenant.viewer)]).toEqual([
    'sample / sample-password',
    null,
  ]);
  expect(JSON.stringify(await platform.db.select().from(submissions))).not.toContain(
    'sample-password',
  );

  expect(await refusalOf(approveRequest(platform, reviewer, submitted))).toBe('checklist_open');
  await tickChecklist(platform, reviewer, { ...submitted, item: 'Legal', ticked: true });
  expect(await refusalOf(approveRequest(platform, reviewer, submitted))).toBe('none');
  expect((await auditOf(platform, superappId))[0]).toMatchObject({
    action: 'review.update_policy',
    after: { checklist: ['Legal'] },
  });
});

test('a version is released on approval as its team chose, or the team is told why not', {
  timeout: 90_000,
}, async () => {
  const tenant = await addTenant(platform);
  const { appid, reviewer, developer } = tenant;
  const live = async () => (await getProgram(platform, developer, { appid })).liveVersion.version;

  const versionId = await addVersion(platform, tenant, '1.0.0');
  const token = await tokenFor(platform, developer, ['develop']);
  const body = { releasePercent: 100 };
  expect(
    (await send(`${url}/api/v1/versions/${versionId}/submit`, { token, body })).json.error.code,
  ).toBe('scope_missing');
  expect(
    await refusalOf(submitVersion(platform, developer, { versionId, releasePercent: 10 })),
  ).toBe('first_release_is_whole');

  await approveRequest(
    platform,
    reviewer,
    await submitVersion(platform, developer, { versionId, ...body }),
  );
  expect(await live()).toBe('1.0.0');
  expect((await auditOf(platform, versionId))[0]).toMatchObject({
    action: 'version.release',
    actorType: 'system',
    after: { onApproval: true },
  });

  await approveRequest(platform, reviewer, await submit(tenant, '1.1.0', { releasePercent: 10 }));
  expect(await getRollout(platform, developer, { appid })).toMatchObject({
    state: 'running',
    percent: 10,
  });

  const older = await submit(tenant, '0.9.0', body);
  await approveRequest(platform, reviewer, older);
  expect([await live(), (await getVersion(platform, developer, older)).status]).toEqual([
    '1.0.0',
    'approved',
  ]);
  expect((await getReviewProgress(platform, developer, older)).releaseProblem.en).toContain(
    '1.0.0, is live',
  );

  const overtaken = await submit(tenant, '1.0.5', body);
  await approveRequest(platform, reviewer, overtaken);
  expect([await live(), await getRollout(platform, developer, { appid })]).toMatchObject([
    '1.0.0',
    { version: '1.1.0', state: 'running', percent: 10 },
  ]);
  expect((await getReviewProgress(platform, developer, overtaken)).releaseProblem.en).toContain(
    '1.1.0, is in a staged release',
  );
  expect((await listNotifications(platform, developer, {})).items).toContainEqual(
    expect.objectContaining({
      type: 'release_held_for',
      params: expect.objectContaining({ cause: 'newer_is_staged', version: '1.1.0' }),
    }),
  );
});

test('release on approval ends with the access of whoever chose it', async () => {
  const tenant = await addTenant(platform);
  const { appid, teamId, owner, developer, reviewer } = tenant;
  const submitted = await submit(tenant, '1.0.0', { releasePercent: 100 });

  const [member] = (
    await listMembers(platform, owner, { placeId: teamId, search: developer.email })
  ).items;
  await changeRole(platform, owner, { memberId: member.id, role: 'analyst' });
  await approveRequest(platform, reviewer, submitted);

  expect((await getProgram(platform, owner, { appid })).liveVersion).toBeNull();
  expect((await getReviewProgress(platform, owner, submitted)).releaseProblem.en).toContain(
    'may no longer release',
  );
  expect((await listNotifications(platform, owner, {})).items.map(({ type }) => type)).toContain(
    'release_held',
  );
});

const updater = await addTenant(platform);

describe('the policy', { timeout: 60_000 }, () => {
  const tenant = updater;
  const { superappId, admin, reviewer } = tenant;
  const unchecked = uncheckedReport({ code: 'no_browser' });
  const clean = {
    ...unchecked,
    checks: unchecked.checks.map((check) => ({ ...check, status: 'passed', gap: null })),
  };
  const usual = {
    'pages/home/home.wxml': '<view>{{offer}}</view><image src="/offer.png" />',
    'pages/home/home.js': "Page({ data: { offer: 'Tea' } });",
    'offer.png': new Uint8Array([0, 1]),
  };
  let count = 0;

  /** What the policy makes of a submission whose run gave this report. Whatever it leaves, a person approves. */
  async function outcomeOf({ files, report = clean, before } = {}) {
    const version = `1.0.${count++}`;
    const manifest = { version, permissions: [], ...files?.['manifest.json'] };
    const submitted = await submit(tenant, version, {
      files: { ...usual, ...files, 'manifest.json': manifest },
    });
    const { versionId } = submitted;
    await platform.db
      .update(evidence)
      .set({ status: 'done', report })
      .where(eq(evidence.versionId, versionId));
    await before?.(submitted);
    await assessSubmission(platform, { versionId, mayApprove: true });

    const [waiting] = (await listQueue(platform, admin, { superappId })).items;
    if (!waiting) return (await auditOf(platform, versionId))[0];

    await approveRequest(platform, reviewer, submitted);
    return [waiting.risk, ...waiting.riskReasons.map(({ code }) => code)].join(' ');
  }

  test('leaves a first version to a person, and any version while it is off', async () => {
    await updateReviewPolicy(platform, admin, { superappId, approvesRoutineUpdates: true });
    expect(await outcomeOf()).toBe('medium first_version');

    await updateReviewPolicy(platform, admin, { superappId, approvesRoutineUpdates: false });
    expect(await outcomeOf()).toBe('low');
  });

  test('approves a routine update, and the audit log names the rule', async () => {
    await updateReviewPolicy(platform, admin, { superappId, approvesRoutineUpdates: true });

    expect(await outcomeOf()).toMatchObject({
      action: 'version.approve',
      actorType: 'system',
      after: { rule: 'routine_update' },
    });
  });

  const called = { api: 'scanCode', page: 'pages/home/home', verdict: 'allowed', named: false };

  test.for([
    ['a check did not run', { report: unchecked }, 'medium not_checked'],
    [
      'something new was found',
      { files: { 'app.js': 'App({ run: (code) => eval(code) });' } },
      'medium warnings',
    ],
    [
      'a permission was added',
      { files: { 'manifest.json': { permissions: ['camera'] } } },
      'high permissions warnings',
    ],
    [
      'it has WebAssembly',
      { files: { 'sum.wasm': Buffer.from('0061736d01000000', 'hex') } },
      'medium warnings content',
    ],
    ['only the run saw a new API', { report: { ...clean, calls: [called] } }, 'low apis'],
    [
      'a reviewer has claimed it',
      { before: (submitted) => claimSubmission(platform, reviewer, submitted) },
      'low',
    ],
  ])('leaves it to a person when %s', async ([, options, outcome]) => {
    expect(await outcomeOf(options)).toBe(outcome);
  });

  const pictured = (screenshot) => ({ ...clean, pages: [{ path: 'pages/home/home', screenshot }] });

  test.for([
    ['a template', { files: { 'pages/home/home.wxml': '<view>40% returns</view>' } }],
    ['a script', { files: { 'pages/home/home.js': 'Page({ data: { offer: `40% returns` } });' } }],
    ['a picture', { files: { 'offer.png': new Uint8Array([0, 2]) } }],
    ['a screenshot', { report: pictured('other.png') }],
  ])('leaves changed content to a person: %s', async ([, change]) => {
    await outcomeOf({ report: pictured('usual.png') });
    expect(await outcomeOf(change)).toBe('low content');
  });

  test('approves changed logic, and changed content if the admin has chosen so', async () => {
    const approved = { after: { rule: 'routine_update' } };
    const script = (code) => ({ files: { 'pages/home/home.js': code } });

    await outcomeOf();
    expect(
      await outcomeOf(script('Page({ data: { offer: "Tea" }, onLoad() { this.n = 1; } });')),
    ).toMatchObject(approved);

    await updateReviewPolicy(platform, admin, { superappId, approvesContentChanges: true });
    expect(await outcomeOf(script("Page({ data: { offer: 'Cake' } });"))).toMatchObject(approved);
    await outcomeOf();
    await updateReviewPolicy(platform, admin, { superappId, approvesContentChanges: false });
  });

  test('leaves a new listing, and what follows a rejection, to a person', async () => {
    await changeListing(platform, tenant, { name: 'Another name' });
    expect(await outcomeOf()).toBe('low listing');

    await rejectRequest(platform, reviewer, {
      ...(await submit(tenant, '2.0.0')),
      reason: 'No.',
    });
    expect(await outcomeOf()).toBe('medium rejected_before');
  });
});

test('after a decision the reviewer goes on from there, and an expedited one comes first', async () => {
  const tenant = await addTenant(platform);
  const { superappId, reviewer, developer } = tenant;
  const skipped = await submit(tenant, '1.0.0');
  const decided = await submit(tenant, '1.0.1');
  const following = await submit(tenant, '1.0.2');
  const next = () => claimNext(platform, reviewer, { superappId, after: decided.requestId });

  await rejectRequest(platform, reviewer, { ...decided, reason: 'No.' });
  expect(await next()).toEqual({ requestId: following.requestId });

  await askToExpedite(platform, developer, { ...skipped, reason: 'It crashes.' });
  await answerExpedite(platform, reviewer, { ...skipped, status: 'granted' });
  expect(await next()).toEqual({ requestId: skipped.requestId });
});

test('the next submission is not passed over while a job holds it', async () => {
  const tenant = await addTenant(platform);
  const { requestId } = await submit(tenant, '1.0.0');
  const waitsForLock = async () =>
    (
      await platform.db.execute(sql`
        select from pg_stat_activity
        where datname = current_database() and wait_event_type = 'Lock'`)
    ).length > 0;

  let outcome = null;
  await transact(platform, systemActor, async (write) => {
    await lockWaiting(write, requestId);

    void claimNext(platform, tenant.reviewer, { superappId: tenant.superappId }).then((claimed) => {
      outcome = claimed;
    });
    await expect
      .poll(async () => outcome ?? (await waitsForLock()), { timeout: 15_000 })
      .toBeTruthy();
  });

  await expect.poll(() => outcome, { timeout: 15_000 }).not.toBeNull();
  expect(outcome).toEqual({ requestId });
});

test('reviewers who ask for the next at once get one each, while there are any', async () => {
  const tenant = await addTenant(platform);
  const { superappId, reviewer, admin } = tenant;
  const waiting = [await submit(tenant, '1.0.0'), await submit(tenant, '1.0.1')];
  const colleague = await addPersonAs(platform, { superappId, teamId: null }, 'reviewer');

  const claimed = await Promise.all(
    [reviewer, admin, colleague].map((person) => claimNext(platform, person, { superappId })),
  );

  expect(new Set(claimed.map(({ requestId }) => requestId))).toEqual(
    new Set([...waiting.map(({ requestId }) => requestId), null]),
  );
});
