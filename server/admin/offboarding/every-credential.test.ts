import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { sha256 } from '@/server/core/vault/secrets';
import { appRouter } from '@/server/entry/trpc/router';
import { systemActor } from '@/server/tenancy/access/actor';
import { idMakers, sampleInput } from '@/server/tenancy/access/testing/sample-input';
import { transact } from '@/server/tenancy/access/transact';
import { updatePerson } from '@/server/tenancy/accounts/manage-people';
import { issueResetLink, resetPassword } from '@/server/tenancy/accounts/reset-password';
import { addMember } from '@/server/tenancy/members/add-member';
import { membershipsOf } from '@/server/tenancy/members/memberships';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { send } from '@/server/testing/http';
import { addPerson, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { deliveries } from '@/server/workflow/deliveries/tables';
import { createWebhook } from '@/server/workflow/webhooks/manage-webhooks';
import { eventPublisher } from '@/server/workflow/webhooks/publish-event';
import { webhookEvents } from '@/server/workflow/webhooks/vocabulary';
import { changeRole, removeMember } from './change-membership';
import { previewMembershipChange } from './preview-membership-change';

/*
 * Someone with every role calls every operation that writes, and keeps each secret in the replies:
 * each long random text that the database does not hold in the clear. Then they lose their roles.
 * An operation that hands out a secret fails here until that secret ends with its maker's rights, or
 * is listed below.
 */

/** Services run on these, so they go on working. The dialog must name each kind. */
const sharedSecrets = {
  'appSecrets.rotate': 'app_secret',
  'appKeys.rotate': 'app_key',
  'merchants.rotateKey': 'merchant_key',
  'superappKeys.rotate': 'superapp_key',
};

/** These open nothing in Atrium. */
const harmless = [
  // Atrium signs with it.
  'webhooks.create',
  'webhooks.rotate',
  // It guards the person's own account.
  'security.beginTwoFactor',
];

/** Data goes on flowing to an address. Each must end with its maker, or be in `shared-secrets.ts`. */
const addresses = [
  'webhooks.create',
  'webhooks.update',
  'backend.update',
  'payments.updateDelivery',
  'payments.updateStandard',
  'push.save',
];

/** It acts with its maker's present roles, so it may outlast a role. */
const personalToken = 'account.createToken';

vi.setConfig({ testTimeout: 120_000 });

const { platform, gateway, url } = await startTestPlatform();
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

const procedures = Object.entries(appRouter._def.procedures).map(([name, { _def }]) => ({
  name,
  operation: _def.meta.operation,
  writes: _def.type === 'mutation',
}));
const routes = gateway.routeTable
  .filter(({ method, config }) => config?.operation && !['HEAD', 'OPTIONS'].includes(method))
  .map(({ method, url: pattern, config: { operation } }) => ({
    name: `${method} ${pattern}`,
    operation,
    writes: method !== 'GET',
  }));
const operations = [...procedures, ...routes].filter(
  ({ operation }, at, all) => all.findIndex((other) => other.operation === operation) === at,
);
const isOpen = ({ operation }) => ['nothing', 'user-token'].includes(operation.needs);

async function dumpDatabase() {
  const sql = platform.db.$client;
  const tables = await sql`select tablename from pg_tables where schemaname = 'public'`;
  const dumps = tables.map(({ tablename }) =>
    sql`select one::text from ${sql(tablename)} one`.values(),
  );

  return (await Promise.all(dumps)).flat(2).join('\n');
}

function grantEverything(tenant, person) {
  return transact(platform, systemActor, async (write) => {
    await addMember(write, { superappId: tenant.superappId, teamId: null }, person, 'admin');
    await addMember(write, tenant, person, 'owner');
  });
}

/** Long words in a reply, and in the parts of its links. */
function longTextsIn(reply) {
  if (reply && typeof reply === 'object') return Object.values(reply).flatMap(longTextsIn);
  if (typeof reply !== 'string') return [];

  const parts = reply.includes('://') ? reply.split(/[/?#=&]/) : [reply];
  return parts.filter((part) => /^[\w+/=.-]{24,}$/.test(part));
}

/** Those that take something away go last, so that the others find what they need. */
const takesAway = ({ name }) => Number(/\.(end|remove|revoke|delete|retire|update)/.test(name));
const writes = operations
  .filter((one) => one.writes && !isOpen(one))
  .sort((a, b) => takesAway(a) - takesAway(b));

async function makeEverything(leaver, makers, listSecrets) {
  const replies = [];

  for (const { name, operation } of writes) {
    const input = await sampleInput(operation, makers);
    if (operation.input.shape?.overlapHours) input.overlapHours = 0;
    if ('purpose' in input && name in sharedSecrets) input.purpose = 'user_token';
    if (name.endsWith('createToken')) input.scopes = operation.input.shape.scopes.element.options;

    // Many refuse a sample, such as a version that is live already. Those make nothing.
    const reply = await operation(platform, leaver, input).catch(() => null);
    if (name in sharedSecrets) expect(await listSecrets(), name).toContain(sharedSecrets[name]);

    const texts = longTextsIn(reply);
    if (texts.length > 0) {
      const stored = await dumpDatabase();
      const secrets = new Set(texts.filter((text) => !stored.includes(text)));
      for (const secret of secrets)
        replies.push({ name, secret, isHashed: stored.includes(sha256(secret)) });
    }
  }
  return replies;
}

/** The entry points that let this secret in, as a bearer token or in any field that takes a token. */
async function openedBy(secret, tenant, makers) {
  const opened = [];

  for (const path of [`/programs/${tenant.appid}/tokens`, `/programs/${tenant.appid}/takedown`]) {
    const method = path.endsWith('tokens') ? 'GET' : 'POST';
    const { status } = await send(`${url}/api/v1${path}`, { token: secret, method });
    if (![401, 403, 404].includes(status)) opened.push(path);
  }

  for (const { name, operation } of operations.filter((one) => isOpen(one) && !one.writes)) {
    const fields = Object.keys(operation.input.shape ?? {}).filter((field) =>
      /token|preview|code/i.test(field),
    );

    for (const field of fields) {
      const input = { ...(await sampleInput(operation, makers)), [field]: secret };
      await operation(platform, visitor, input).then(
        () => opened.push(name),
        () => {},
      );
    }
  }
  return opened;
}

async function webhooksCalled(tenant) {
  const publishEvent = eventPublisher({ [webhookEvents[0]]: z.object({}) });
  const before = await platform.db.$count(deliveries);
  await transact(platform, systemActor, (write) =>
    publishEvent(write, tenant, webhookEvents[0], {}),
  );
  return (await platform.db.$count(deliveries)) - before;
}

const losses = {
  async removed({ admin }, { personId }, [inSuperapp]) {
    await updatePerson(platform, operator, { personId, platformAdmin: false });
    await removeMember(platform, admin, { memberId: inSuperapp.id });
  },
  async demoted({ admin }, { personId }, [inSuperapp, inTeam]) {
    await updatePerson(platform, operator, { personId, platformAdmin: false });
    await changeRole(platform, admin, { memberId: inSuperapp.id, role: 'viewer' });
    await changeRole(platform, admin, { memberId: inTeam.id, role: 'analyst' });
  },
  disabled: (_, { personId }) => updatePerson(platform, operator, { personId, disabled: true }),
  async 'put out by a reset'(_, person) {
    const { link } = await issueResetLink(platform, operator, person);
    await resetPassword(platform, visitor, {
      token: link.split('/').at(-1),
      password: 'the real owner’s',
    });
  },
};

test('only the listed operations take an address that Atrium will call', () => {
  const takesUrl = ({ operation }) =>
    Object.keys(operation.input.shape ?? {}).some((field) => /url$/i.test(field));

  expect(
    writes
      .filter(takesUrl)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(addresses.toSorted());
});

describe.for(Object.keys(losses))('someone who is %s', (loss) => {
  test('gains nothing through anything they made, even if their rights come back', async () => {
    const tenant = await addConnectedTenant(platform);
    const makers = { ...(await idMakers(platform, tenant)), sessionId: () => 'ses_1' };
    const leaver = await addPerson(platform, 'Leaver', { platformAdmin: true });
    await grantEverything(tenant, leaver);

    const held = (await membershipsOf(platform.db, leaver.personId, tenant.superappId)).sort(
      (a, b) => Number(!!a.teamId) - Number(!!b.teamId),
    );

    const made = await makeEverything(leaver, makers, async () => {
      const removal = { memberId: held[0].id, role: null };
      return (await previewMembershipChange(platform, tenant.admin, removal)).secrets.map(
        ({ kind }) => kind,
      );
    });
    await createWebhook(platform, leaver, await sampleInput(createWebhook, makers));
    expect(made.map(({ name }) => name)).toEqual(
      expect.arrayContaining([...Object.keys(sharedSecrets), ...harmless]),
    );

    const credentials = made.filter(
      ({ name }) => !(name in sharedSecrets) && !harmless.includes(name),
    );
    // Only one that is stored as a hash can be shown to have ended.
    expect(credentials.filter(({ isHashed }) => !isHashed).map(({ name }) => name)).toEqual([]);

    const working = [];
    for (const { name, secret } of credentials) {
      if ((await openedBy(secret, tenant, makers)).length > 0) working.push(name);
    }
    expect(working).toEqual(
      expect.arrayContaining([
        personalToken,
        'programs.createToken',
        'members.invite',
        'versions.grantPreview',
        'versions.simulate',
        'platform.issueResetLink',
      ]),
    );
    const webhooksBefore = await webhooksCalled(tenant);

    await losses[loss](tenant, leaver, held);

    for (const { name, secret } of credentials) {
      expect(await openedBy(secret, tenant, makers), name).toEqual([]);
    }

    await updatePerson(platform, operator, { ...leaver, disabled: false, platformAdmin: true });
    await grantEverything(tenant, leaver);

    const stored = await dumpDatabase();
    const outlasts = (name) => name === personalToken && ['removed', 'demoted'].includes(loss);
    for (const { name, secret } of credentials.filter(({ name }) => !outlasts(name))) {
      const isUnknown = !stored.includes(sha256(secret));
      expect(isUnknown, `The secret from ${name} is still stored.`).toBe(true);
    }
    expect(await webhooksCalled(tenant)).toBe(webhooksBefore - 1);
  });
});
