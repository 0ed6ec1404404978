import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { listRequests } from '@/server/admin/overviews/read-requests';
import { listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { createFunnel } from '@/server/analytics/explore/saved-funnels';
import { savedFunnels } from '@/server/analytics/explore/tables';
import { findLaunches } from '@/server/analytics/traces/timeline';
import { createItem } from '@/server/commerce/items/save-item';
import { rotateMerchantKey } from '@/server/commerce/merchants/merchant-keys';
import { createSandboxOrder } from '@/server/commerce/orders/sandbox-orders';
import { rotateAppKey } from '@/server/commerce/payments/app-keys';
import { grantPreview } from '@/server/devices/distribution/preview-grants';
import { addProgramTemplate } from '@/server/devices/messages/program-templates';
import { createLibraryTemplate } from '@/server/devices/messages/template-library';
import { savePushChannel, sendTestPush } from '@/server/devices/push/configure-push';
import { requestApi } from '@/server/publishing/apis/grant-api';
import { restrictApi } from '@/server/publishing/apis/restrict-api';
import { unrestrictApi } from '@/server/publishing/apis/unrestrict-api';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { getProgramDomains } from '@/server/publishing/domains/read-domains';
import { addDomainRules, listDomainRules } from '@/server/publishing/domains/superapp-rules';
import { requestPlugin } from '@/server/publishing/plugins/grant-use';
import { rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { listSuperappKeys } from '@/server/tenancy/keys/superapp-keys';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { listMembers } from '@/server/tenancy/members/list-members';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { crashOf, launch, report } from '@/server/testing/events';
import { operator, startPeer } from '@/server/testing/peer';
import { addPlugin } from '@/server/testing/plugins';
import { enableSelling } from '@/server/testing/seller';
import { addPerson, addPersonAs, uniqueEmail } from '@/server/testing/tenant';
import { addVersion } from '@/server/testing/versions';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { createWebhook } from '@/server/workflow/webhooks/manage-webhooks';
import { webhooks } from '@/server/workflow/webhooks/tables';

/**
 * For each field that names something, how to get such a thing of this tenant's team. What a
 * permitted call may use up is made anew each time.
 */
export async function idMakers(platform, tenant) {
  const { superappId, teamId, appid, owner } = tenant;
  const versionId = await addVersion(platform, tenant, '1.0.0', 'live');
  const [request] = (await listRequests(platform, owner, { placeId: teamId })).items;

  const { admin } = tenant;
  const newName = () => `n${randomBytes(5).toString('hex')}`;

  const partner = await startPeer(platform, ({ query }) => query.echostr);
  const channel = { appid, url: partner.url, token: 'token', aesKey: 'a'.repeat(43) };
  await savePushChannel(platform, owner, channel);

  const fields = [{ label: 'Item', type: 'thing' }];
  const library = { superappId, title: 'Template', kind: 'one_time', fields };
  const libraryId = async () => (await createLibraryTemplate(platform, admin, library)).id;

  async function restrictedApi() {
    return (await restrictApi(platform, admin, { superappId, name: newName() })).name;
  }

  const { merchantId, itemId, bindingId, accessId } = await enableSelling(platform, tenant);
  const { orderId } = await createSandboxOrder(platform, owner, { appid, itemId });
  const merchantKey = await rotateMerchantKey(platform, owner, { appid });

  const plugin = await addPlugin(platform, tenant, ['1.0.0']);

  let crashed = null;
  function crashedLaunch() {
    async function crash() {
      const started = launch({ at: platform.clock.now().toISOString() });
      const failure = crashOf(started);
      await report(platform, { appid }, [started, failure]);

      const [group] = (await listCrashes(platform, owner, { appid })).items;
      return { crashId: group.id, launchId: started.id, occurrenceId: failure.id };
    }

    crashed ??= crash();
    return crashed;
  }

  return {
    pluginId: () => plugin.appid,
    async useId() {
      const host = await createProgram(platform, owner, { teamId, name: newName() });
      const asked = { appid: host.appid, pluginId: plugin.appid, reason: 'Test' };
      return (await requestPlugin(platform, owner, asked)).useId;
    },

    scopeId: () => appid,
    merchantId: () => merchantId,
    bindingId: () => bindingId,
    accessId: () => accessId,
    orderId: () => orderId,
    merchantKeyId: () => merchantKey.id,
    appKeyId: async () =>
      (await rotateAppKey(platform, owner, { appid, env: 'live', overlapHours: 0 })).id,
    async itemId() {
      const item = { appid, productId: newName(), name: 'Item', price: 1, currency: 'USD' };
      return (await createItem(platform, owner, item)).id;
    },

    mailId: () => 'eml_1',
    async webhookId() {
      // A place may have only so many.
      await platform.db.delete(webhooks).where(eq(webhooks.teamId, teamId));

      const webhook = { placeId: teamId, name: 'Hook', url: partner.url, events: ['order.closed'] };
      return (await createWebhook(platform, owner, webhook)).id;
    },

    libraryId,
    restrictedApi,
    channel: () => channel,
    deliveryId: async () => (await sendTestPush(platform, owner, { appid })).deliveryId,
    secretId: async () => (await rotateAppSecret(platform, owner, { appid, overlapHours: 0 })).id,
    keyId: async () => (await listSuperappKeys(platform, admin, { superappId }))[0].id,
    hostId: async () =>
      (await allowHost(platform, operator, { host: `${newName()}.localhost`, use: 'any' })).id,

    async templateId() {
      const template = { appid, libraryId: await libraryId(), keys: ['thing1'], purpose: 'Test' };
      return (await addProgramTemplate(platform, owner, template)).id;
    },
    async ruleId() {
      const search = `${newName()}.example`;
      await addDomainRules(platform, admin, { superappId, list: 'block', domains: search });
      return (await listDomainRules(platform, admin, { superappId, search })).items[0].id;
    },
    async domainId() {
      const domains = `${newName()}.example`;
      await addProgramDomains(platform, owner, { appid, kinds: ['request'], domains });
      return (await getProgramDomains(platform, owner, { appid })).domains.find(
        (one) => one.pattern === domains,
      ).id;
    },
    async grantId() {
      return (
        await requestApi(platform, owner, { appid, name: await restrictedApi(), reason: 'Test' })
      ).grantId;
    },

    crashId: async () => (await crashedLaunch()).crashId,
    occurrenceId: async () => (await crashedLaunch()).occurrenceId,
    launchId: async () => (await crashedLaunch()).launchId,
    async funnelId() {
      // A program may have only so many.
      await platform.db.delete(savedFunnels).where(eq(savedFunnels.appid, appid));

      const funnel = { appid, name: 'Funnel', steps: [{ event: 'pay' }], windowMinutes: 60 };
      return (await createFunnel(platform, owner, funnel)).id;
    },

    superappId: () => superappId,
    teamId: () => teamId,
    placeId: () => teamId,
    appid: () => appid,
    versionId: () => versionId,
    requestId: () => request.id,
    personId: async () => (await addPerson(platform, 'Bystander')).personId,
    actorId: () => owner.personId,
    previewId: async () => (await grantPreview(platform, owner, { versionId })).id,

    async memberId() {
      const { email } = await addPersonAs(platform, { superappId, teamId }, 'analyst');
      return (await listMembers(platform, owner, { placeId: teamId, search: email })).items[0].id;
    },
    async invitationId() {
      const invitation = { placeId: teamId, email: uniqueEmail(), role: 'analyst' };
      return (await inviteMember(platform, owner, invitation)).id;
    },
    async tokenId() {
      const token = { appid, name: 'Token', scopes: ['read'] };
      return (await createProgramToken(platform, owner, token)).id;
    },
  };
}

/** Values for fields whose rules a JSON schema does not show. */
const plausible = {
  email: uniqueEmail,
  currency: () => 'USD',
  month: () => '2030-01',
  timeZone: () => 'UTC',
  role: () => 'analyst',
  password: () => 'a password for tests',
};

/** A product id is chosen by the developer, and names nothing of another tenant's. */
const namesSomething = (field) =>
  field === 'appid' || (field.endsWith('Id') && !['productId', 'userId'].includes(field));

export function sampleOf(field, schema) {
  if (plausible[field]) return plausible[field]();
  if (schema.enum) return schema.enum[0];
  if (schema.anyOf) return sampleOf(field, schema.anyOf[0]);
  if (schema.format === 'date-time') return '2030-01-01T00:00:00Z';

  if (schema.type === 'object') {
    const fields = schema.required ?? [];
    return Object.fromEntries(
      fields.map((name) => [name, sampleOf(name, schema.properties[name])]),
    );
  }
  if (schema.type === 'array') return [sampleOf(field, schema.items)];
  if (schema.type === 'boolean') return true;
  if (schema.type === 'string') return 'x'.repeat(schema.minLength ?? 1);
  return schema.type && Math.max(schema.minimum ?? 1, 1);
}

/** The fields of an operation that must name something. */
export function idFieldsOf(operation) {
  return (jsonSchemaOf(operation).required ?? []).filter(namesSomething);
}

export function jsonSchemaOf(operation) {
  return z.toJSONSchema(operation.input, { io: 'input', unrepresentable: 'any' });
}

/** A valid input for any operation, made from its schema. */
export async function sampleInput(operation, makers) {
  const input = sampleOf('', jsonSchemaOf(operation));

  for (const field of idFieldsOf(operation)) {
    if (!makers[field]) throw new Error(`Add a maker for "${field}" to idMakers.`);
    input[field] = await makers[field]();
  }

  // Such an input must also point at something that is there.
  if (operation.input === unrestrictApi.input) input.name = await makers.restrictedApi();
  if (operation.input === findLaunches.input) input.code = await makers.launchId();
  if (operation.input === createWebhook.input) input.url = makers.channel().url;
  if (operation.input === savePushChannel.input) Object.assign(input, makers.channel());
  return input;
}
