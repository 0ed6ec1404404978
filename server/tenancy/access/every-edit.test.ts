import { expect, test } from 'vitest';
import { Refusal } from '@/server/core/errors/refusal';
import { sampleIcon } from '@/server/entry/demo/sample-archive';
import { appRouter } from '@/server/entry/trpc/router';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { addMember } from '@/server/tenancy/members/add-member';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { systemActor } from './actor';
import { idMakers, jsonSchemaOf, sampleInput, sampleOf } from './testing/sample-input';
import { watchUpdates } from './testing/watch-updates';
import { transact } from './transact';

/*
 * Calls every write of the real router and route table with each optional field in turn, and has
 * PostgreSQL report which columns it sets in rows that exist. A column that some write takes from a
 * field of the same name is a setting. No list of writes or settings is kept here, so a new one is
 * tested from the moment that it exists.
 */

/** They record a step, such as a rejection, and are no setting that a later form could undo. */
const wordsOfAStep = ['reason', 'reasons', 'note'];

/** Steps that need a state or a secret that a sample input lacks. Their own tests cover them. */
const outOfReach = [
  'account.changePassword',
  'appSecrets.changeOverlap',
  'feedback.decide',
  'items.import',
  'items.release',
  'items.retire',
  'merchants.rotateKey',
  'orders.refund',
  'payments.requestAccess',
  'releases.release',
  'security.confirmEmail',
  'security.enableTwoFactor',
  'security.requestEmailProof',
  'submissions.answerExpedite',
  'submissions.tick',
  'system.retryJob',
  'templates.add',
  'versions.submit',
  'workbench.acceptFinding',
];

const { platform, gateway } = await startTestPlatform({
  ATRIUM_OIDC_ISSUER: 'https://127.0.0.1:1',
  ATRIUM_OIDC_CLIENT_ID: 'atrium',
  ATRIUM_OIDC_CLIENT_SECRET: 'secret',
});
const home = await addConnectedTenant(platform);
const makers = await idMakers(platform, home);

const staged = await addVersion(platform, home, '1.1.0', 'approved');
await releaseVersion(platform, home.developer, { versionId: staged, percent: 1 });

const place = { superappId: home.superappId, teamId: null };
await transact(platform, systemActor, (write) => addMember(write, place, home.owner, 'admin'));
const actor = { ...home.owner, platformAdmin: true };

const everyWrite = [
  ...gateway.routeTable
    .filter(({ method, config }) => method !== 'GET' && method !== 'HEAD' && config?.operation)
    .map(({ method, url, config }) => [config.operation, `${method} ${url}`]),
  ...Object.entries(appRouter._def.procedures)
    .filter(([, { _def }]) => _def.type === 'mutation')
    .map(([name, { _def }]) => [_def.meta.operation, name]),
];

const writes = [...new Map(everyWrite)]
  .filter(
    ([{ needs, input }]) => !['nothing', 'user-token'].includes(needs) && !input.shape?.archive,
  )
  .map(([operation, name]) => ({ operation, name, schema: jsonSchemaOf(operation) }));

/** Values that are valid, and that differ from what a new tenant has. */
const newValues = {
  url: [`${makers.channel().url}/other`],
  currency: ['JPY'],
  defaultCurrency: ['JPY'],
  refundNotifyUrl: [`${makers.channel().url}/refunds`],
  currencies: [['USD', 'JPY', 'EUR']],
  timeZone: ['Asia/Tokyo'],
  role: ['developer'],
  sizeLimits: [{ total: 25 * 2 ** 20 }],
  callingCode: ['64'],
  launchLink: ['sample://open'],
  languages: [['fr']],
  iconData: [await sampleIcon('shop')],
  addresses: ['192.0.2.1'],
  price: [7, { amount: 7, currency: 'USD' }],
  events: [['order.paid']],
  apis: [['request']],
  percent: [20],
  schedule: [{ steps: [50, 100], hours: 2 }],
  domains: ['new.example'],
  steps: [[{ page: 'pages/cart/cart' }]],
  windowMinutes: [90],
};

/** Fields that are valid only with another. */
const companions = { shape: { url: makers.channel().url }, url: { shape: 'sas' } };

function valuesOf(field, schema) {
  const { type, enum: choices } = schema.anyOf?.[0] ?? schema;

  if (newValues[field]) return newValues[field];
  if (choices) return choices.slice(0, 2).toReversed();
  if (type === 'boolean') return [false, true];
  if (type === 'string') return ['Changed'];
  return [sampleOf(field, schema)];
}

const columnsSetBy = await watchUpdates(platform.db);

async function attempt({ operation }, fields) {
  const input = {
    ...(await sampleInput(operation, { ...makers, sessionId: () => 'ses_1' })),
    ...fields,
  };
  let refusal = null;

  const columns = await columnsSetBy(() =>
    operation(platform, actor, input).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      refusal = error;
    }),
  );
  return { named: Object.keys(input), columns, refusal };
}

const fieldOf = (column) =>
  column.split('.')[1].replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Each write with its calls. Those that change roles or end things come after the edits. */
const trials = [];
const editsFirst = writes.toSorted(
  (a, b) => !a.schema.properties.expected - !b.schema.properties.expected,
);

for (const write of editsFirst) {
  const { expected: _, ...properties } = write.schema.properties;
  const calls = [await attempt(write, {})];

  for (const [field, schema] of Object.entries(properties)) {
    if (field === 'appid' || field.endsWith('Id')) continue;

    for (const value of valuesOf(field, schema)) {
      const fields = { ...companions[field], [field]: value };
      const stale = await attempt(write, { ...fields, expected: { [field]: 'never stored' } });
      const takesExpected = field in (write.schema.properties.expected?.properties ?? {});
      const call = takesExpected ? await attempt(write, fields) : stale;

      calls.push({ ...call, field, stale: takesExpected ? stale : undefined });
    }
  }
  trials.push({ ...write, calls });
}

const settingsIn = ({ named, columns }) =>
  columns.filter(
    (column) => named.includes(fieldOf(column)) && !wordsOfAStep.includes(fieldOf(column)),
  );

const settings = new Set(trials.flatMap(({ calls }) => calls.flatMap(settingsIn)));

test('the walk finds the settings', () => {
  expect([...settings]).toEqual(
    expect.arrayContaining([
      'payment_settings.virtual_rate',
      'team_terms.standard_rate',
      'item_revisions.price',
      'review_policies.approves_routine_updates',
      'push_channels.enabled',
      'push_channels.mode',
    ]),
  );
});

test('the walk gets through every write that could be an edit', () => {
  const missed = trials.filter(
    ({ calls }) =>
      calls.every(({ refusal }) => refusal) &&
      calls.some(({ field }) => field && !wordsOfAStep.includes(field)),
  );

  expect(missed.map(({ name }) => name).filter((name) => !outOfReach.includes(name))).toEqual([]);
});

test.for(trials)('$name overwrites no setting that it was not asked to change', ({ calls }) => {
  const unasked = calls.flatMap(({ named, columns }) =>
    columns.filter((column) => settings.has(column) && !named.includes(fieldOf(column))),
  );

  expect([...new Set(unasked)]).toEqual([]);
});

const edits = trials.filter(({ calls }) => calls.flatMap(settingsIn).length > 0);

test.for(edits)(
  '$name lets a caller change one setting and say what it held',
  ({ schema, calls }) => {
    const fields = [...new Set(calls.flatMap(settingsIn).map(fieldOf))];
    const required = fields.filter((field) => schema.required?.includes(field));
    if (fields.length > 1) expect(required, 'A caller must send these along').toEqual([]);

    // A switch is either as its sender saw it, or as they want it.
    const unguarded = fields.filter(
      (field) =>
        schema.properties[field].type !== 'boolean' &&
        !schema.properties.expected?.properties[field],
    );
    expect(unguarded, 'These need `expected`').toEqual([]);
  },
);

const guarded = trials.flatMap(({ name, calls }) => {
  const fields = new Set(calls.filter(({ stale }) => stale).map(({ field }) => field));

  return [...fields].map((field) => ({
    name,
    field,
    calls: calls.filter((call) => call.field === field),
  }));
});

test.for(guarded)('$name refuses to change $field if someone else has', ({ field, calls }) => {
  const refused = calls.filter(({ stale }) => stale.refusal?.code === 'changed_meanwhile');

  expect(refused, `Is a new value for "${field}" missing from newValues?`).not.toEqual([]);
  for (const { stale } of refused)
    expect(stale.refusal.describe('en').fields).toHaveProperty([field]);
  expect(
    calls.flatMap(({ stale }) => stale.columns.filter((column) => settings.has(column))),
  ).toEqual([]);
});
