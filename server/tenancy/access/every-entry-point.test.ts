import { describe, expect, test } from 'vitest';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { listMerchantKeys } from '@/server/commerce/merchants/merchant-keys';
import { appRouter } from '@/server/entry/trpc/router';
import { auditLog } from '@/server/tenancy/audit/tables';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { addConnectedTenant, userOne } from '@/server/testing/connected-tenant';
import { serveTrpc, signInAs } from '@/server/testing/console-client';
import { send } from '@/server/testing/http';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { addPerson, addTeam, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { idFieldsOf, idMakers, sampleInput } from './testing/sample-input';

/*
 * Walks the real router and the real route table, so a new procedure or route is tested from the
 * moment that it exists. One that lets strangers in, or trusts any signed-in person, fails here
 * until it is listed below.
 */

const openToStrangers = [
  'auth.describe',
  'auth.describeSetup',
  'auth.completeSetup',
  'auth.describeInvitation',
  'auth.acceptInvitation',
  'auth.describeReset',
  'auth.resetPassword',
  'auth.describeApplication',
  'auth.requestApplicationLink',
  'auth.apply',
  'mail.requestReset',
  'GET /api/v1/openapi.json',
  'GET /healthz',
  'GET /readyz',
  'GET /runtime/container.js',
  'GET /runtime/frame.js',
  'GET /runtime/frame.html',
  'GET /runtime/shell.html',
  'GET /bundles/:appid/:hash.zip',
  'GET /device/v1/icons/:name',
  'GET /device/v1/programs/:appid/manifest',
  'GET /device/v1/superapps/:superappId/catalog',
  'GET /device/v1/superapps/:superappId/keys',
  'POST /device/v1/programs/:appid/events',
  'POST /device/v1/superapps/:superappId/updates',
];

const aboutOneself = [
  'account.profile',
  'account.updateProfile',
  'account.changePassword',
  'account.sessions',
  'account.revokeSession',
  'account.tokens',
  'account.createToken',
  'account.revokeToken',
  'account.notifications',
  'account.markRead',
  'account.search',
  'mail.preferences',
  'mail.setPreferences',
  'GET /api/v1/me',
  'security.get',
  'security.confirm',
  'security.requestEmailProof',
  'security.confirmEmail',
  'security.prepareToConnect',
  'security.beginTwoFactor',
  'security.enableTwoFactor',
  'security.renewRecoveryCodes',
  'security.disableTwoFactor',
];

const superappRoles = ['admin', 'reviewer', 'finance', 'viewer'];
const teamRoles = ['owner', 'developer', 'analyst'];
const builders = ['admin', 'owner', 'developer'];

/** Stated apart from the product's table, so that a slip in either one shows. */
const allowedRoles = {
  view: [...superappRoles, ...teamRoles],
  'audit.read': ['admin', 'owner'],
  'members.manage': ['admin', 'owner'],
  'settings.manage': ['admin', 'owner'],
  'superapp.keys': ['admin'],
  'policy.manage': ['admin'],
  'team.create': ['admin'],
  'team.apply': ['owner'],
  'program.create': builders,
  'program.edit': builders,
  'logs.read': ['owner', 'developer'],
  'funnel.save': [...builders, 'analyst'],
  'program.debug': builders,
  'program.keys': ['owner'],
  'program.takedown': ['owner', 'developer'],
  'program.suspend': ['admin'],
  'version.upload': builders,
  'version.submit': builders,
  'version.preview': [...builders, 'reviewer'],
  'version.comment': [...builders, 'reviewer'],
  'version.decide': ['admin', 'reviewer'],
  'version.release': builders,
  'payment.manage': ['admin', 'finance'],
  'payment.apply': ['owner'],
  'binding.end': ['admin', 'finance', 'owner'],
  'item.edit': builders,
  'orders.read': ['admin', 'finance', 'viewer', ...teamRoles],
  'order.refund': ['admin', 'finance', 'owner'],
  'request.ask': builders,
  'request.decide': ['admin', 'reviewer'],
};

const { platform, gateway, url } = await startTestPlatform();
const callTrpc = await serveTrpc(platform);

const home = await addConnectedTenant(platform);
const abroad = await addConnectedTenant(platform);
const partner = await addConnectedTenant(platform);
const neighbours = await addTeam(platform, home.superappId);
const makers = await idMakers(platform, home);
const foreignMakers = await idMakers(platform, abroad);

async function caller(person) {
  const { cookie } = await signInAs(platform, person);
  return { cookie, token: await tokenFor(platform, person) };
}

const members = {};
for (const role of allowedRoles.view) members[role] = await caller(home[role]);

const outsiders = {
  "another superapp's admin": await caller(abroad.admin),
  "another superapp's team owner": await caller(abroad.owner),
  "another team's owner": await caller(neighbours.owner),
  'a person with no role': await caller(await addPerson(platform, 'Nobody')),
  'a platform admin': await caller(await addPerson(platform, 'Operator', { platformAdmin: true })),
};

const sibling = await createProgram(platform, home.owner, { teamId: home.teamId, name: 'Sibling' });
const siblingToken = await createProgramToken(platform, home.owner, {
  ...sibling,
  name: 'CI',
  scopes: ['read', 'develop', 'release'],
});

const procedures = Object.entries(appRouter._def.procedures).map(([name, { _def }]) => ({
  name,
  operation: _def.meta?.operation,
  writes: _def.type === 'mutation',
  async call({ cookie }, input) {
    const { status, error } = await callTrpc(name, input, cookie ? { cookie } : {});
    return { status, code: error?.data.reason };
  },
}));

const partnerRoutes = gateway.routeTable.filter(({ config }) => config?.openCall);

const signedRoutes = gateway.routeTable.filter(
  ({ config }) => config?.hostCall || config?.merchantCall,
);

/** They only read, and are posted because a query string cannot hold their input. */
const postedQuestions = ['/api/v1/programs/:appid/analytics/funnel'];

const routes = gateway.routeTable
  .filter((route) => !partnerRoutes.includes(route) && !signedRoutes.includes(route))
  .filter(({ method }) => method !== 'HEAD' && method !== 'OPTIONS')
  .map(({ method, url: pattern, config }) => ({
    name: `${method} ${pattern}`,
    operation: config?.operation,
    writes: method !== 'GET' && !postedQuestions.includes(pattern),
    takesTokens: true,
    async call({ token, cookie }, input) {
      const path = pattern.replace(/:(\w+)/g, (_, field) => input[field]);
      const { shape } = config.operation.input;
      const isUpload = 'archive' in shape;
      const query = new URLSearchParams(method === 'GET' ? input : {});
      if (isUpload && 'version' in shape) query.set('version', '9.0.0');

      const { status, json } = await send(`${url}${path}?${query}`, {
        method,
        body: method === 'GET' ? undefined : isUpload ? zipOf(programFiles()) : input,
        ...(token ? { token } : { headers: cookie && { cookie } }),
      });
      return { status, code: json?.error?.code };
    },
  }));

const entryPoints = [...procedures, ...routes];
const needing = (needs) =>
  entryPoints.filter((entryPoint) => (entryPoint.operation?.needs ?? 'nothing') === needs);
const namesOf = (list) => list.map((entryPoint) => entryPoint.name).sort();

async function expectRefusal(entryPoint, who, input, statuses, label) {
  const rowsBefore = await platform.db.$count(auditLog);
  const { status } = await entryPoint.call(who, input);

  expect(statuses, `${label} got ${status}`).toContain(status);
  expect(await platform.db.$count(auditLog), `${label} changed something`).toBe(rowsBefore);
}

/** Without this, an input that is simply invalid would pass for a refusal. */
async function expectEntry(entryPoint, who, input, label) {
  const { status, code } = await entryPoint.call(who, input);

  expect(['invalid_input', 'unknown_field'], label).not.toContain(code);
  expect([200, 201, 400, 409], `${label} got ${status} ${code}`).toContain(status);
}

test('only the listed entry points are open to strangers', () => {
  expect(namesOf(needing('nothing'))).toEqual(openToStrangers.toSorted());
});

test('only the listed entry points trust any signed-in person', () => {
  expect(namesOf(needing('sign-in'))).toEqual(aboutOneself.toSorted());
});

test.for(entryPoints.filter((entryPoint) => !openToStrangers.includes(entryPoint.name)))(
  '$name refuses a stranger',
  async (entryPoint) => {
    const input = await sampleInput(entryPoint.operation, { ...makers, sessionId: () => 'ses_1' });
    const forged = { token: 'atr_forged', cookie: members.admin.cookie.slice(0, -8) };

    await expectRefusal(entryPoint, {}, input, [401], 'no credentials');
    await expectRefusal(entryPoint, forged, input, [401], 'forged credentials');
  },
);

test.for(needing('platform-admin'))('$name is for platform admins', async (entryPoint) => {
  const input = await sampleInput(entryPoint.operation, makers);

  for (const [role, { cookie }] of Object.entries(members)) {
    await expectRefusal(entryPoint, { cookie }, input, [403], role);
  }
  await expectEntry(
    entryPoint,
    { cookie: outsiders['a platform admin'].cookie },
    input,
    'platform admin',
  );
});

test.for(needing('user-token'))(
  "$name takes only its own superapp's user token",
  async (entryPoint) => {
    const input = await sampleInput(entryPoint.operation, makers);
    const foreign = { token: mintUserToken(abroad.config, userOne) };

    await expectRefusal(entryPoint, foreign, input, [401], "another superapp's user");
    await expectRefusal(entryPoint, members.admin, input, [401], "an admin's API token");
    expect(
      (await entryPoint.call({ token: mintUserToken(home.config, userOne) }, input)).status,
    ).not.toBe(401);
  },
);

test.for(partnerRoutes)(
  "$url takes only its own program's credentials",
  async ({ url: path, config }) => {
    async function errcodeFor(credentials) {
      const params = { appid: partner.appid, grant_type: 'client_credential', ...credentials };
      return (await partner.open(path, params, params)).errcode;
    }

    if (config.openCall.credential === 'secret') {
      expect([await errcodeFor({}), await errcodeFor({ secret: abroad.secret })]).toEqual([
        41004, 40125,
      ]);
    } else {
      const forged = `${(await partner.stableToken()).access_token.slice(0, -8)}00000000`;
      expect([await errcodeFor({}), await errcodeFor({ access_token: forged })]).toEqual([
        41001, 40001,
      ]);
    }
  },
);

test.for(signedRoutes)(
  '$method $url takes only a signed call',
  async ({ method, url: pattern, config }) => {
    const [key] = await listMerchantKeys(platform, home.owner, home);
    const now = Date.now();
    const forged = {
      authorization: `RSA mchid="${key.mchid}",serial_no="${key.serialNo}",timestamp="${Math.floor(now / 1000)}",nonce_str="n",signature="AAAA"`,
      'tc-applicationid': home.superappId,
      'tc-timestamp': `${now}`,
      'tc-signature': '0'.repeat(64),
    };

    for (const headers of [{}, forged, { authorization: `Bearer ${members.admin.token}` }]) {
      const { json } = await send(url + pattern.replace(/:\w+/, 'x'), { method, headers });
      expect(json).toMatchObject(
        config.hostCall ? { returnCode: '40101' } : { code: 'SIGN_ERROR' },
      );
    }
  },
);

const ownNeeds = ['nothing', 'sign-in', 'user-token', 'platform-admin'];
const tenantEntryPoints = entryPoints.filter(
  ({ operation }) => operation && !ownNeeds.includes(operation.needs),
);

const superappFields = ['superappId', 'keyId', 'ruleId', 'libraryId', 'merchantId'];

/** An entry point that takes a place is tried on a team and on a superapp. */
const trials = tenantEntryPoints.flatMap((entryPoint) => {
  const fields = idFieldsOf(entryPoint.operation);
  const onSuperapp = { ...makers, placeId: makers.superappId };

  return [
    {
      ...entryPoint,
      makers,
      superappWide: fields.every((field) => superappFields.includes(field)),
    },
    ...(fields.includes('placeId')
      ? [
          {
            ...entryPoint,
            name: `${entryPoint.name} on a superapp`,
            makers: onSuperapp,
            superappWide: true,
          },
        ]
      : []),
  ];
});

describe.for(trials)('$name', (entryPoint) => {
  const allowed = (allowedRoles[entryPoint.operation.needs] ?? []).filter(
    (role) => !entryPoint.superappWide || superappRoles.includes(role),
  );

  test('is not found by other tenants, refuses weak roles and admits the others', async () => {
    expect(allowed, `Add "${entryPoint.operation.needs}" to allowedRoles.`).not.toEqual([]);
    const input = await sampleInput(entryPoint.operation, entryPoint.makers);

    for (const [label, who] of Object.entries(outsiders)) {
      await expectRefusal(entryPoint, who, input, [404], label);
    }

    for (const role of allowedRoles.view.filter((name) => !allowed.includes(name))) {
      const isOutside = entryPoint.superappWide && teamRoles.includes(role);
      await expectRefusal(entryPoint, members[role], input, [isOutside ? 404 : 403], role);
    }

    if (entryPoint.writes) {
      expect(allowed).not.toContain('viewer');
    }
    if (entryPoint.writes && entryPoint.operation.needs !== 'funnel.save') {
      expect(allowed).not.toContain('analyst');
    }

    if (entryPoint.takesTokens) {
      await expectRefusal(entryPoint, siblingToken, input, [404], "another program's token");
    }
    if (entryPoint.takesTokens && entryPoint.writes) {
      const token = await tokenFor(platform, home[allowed[0]], ['read']);
      await expectRefusal(entryPoint, { token }, input, [403], 'a read-only token');
    }

    // Naming something of one's own must not unlock something of another's in the same call.
    const fields = idFieldsOf(entryPoint.operation);
    for (const field of fields.length > 1 ? fields : []) {
      const mixed = { ...input, [field]: await foreignMakers[field]() };
      await expectRefusal(entryPoint, members[allowed[0]], mixed, [404], `a foreign ${field}`);
    }

    for (const role of allowed) {
      await expectEntry(
        entryPoint,
        members[role],
        await sampleInput(entryPoint.operation, entryPoint.makers),
        role,
      );
    }
  });
});
