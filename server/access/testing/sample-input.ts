import { z } from 'zod';
import { grantPreview } from '@/server/distribution/preview-grants';
import { inviteMember } from '@/server/members/invite-member';
import { listMembers } from '@/server/members/manage-members';
import { listRequests } from '@/server/review/read-requests';
import { addPersonAs, uniqueEmail } from '@/server/testing/tenant';
import { addVersion } from '@/server/testing/versions';
import { createProgramToken } from '@/server/tokens/create-token';

/**
 * For each field that names something, how to get such a thing of this tenant's team. What a
 * permitted call may use up is made anew each time.
 */
export async function idMakers(platform, tenant) {
  const { superappId, teamId, appid, owner } = tenant;
  const versionId = await addVersion(platform, tenant, '1.0.0', 'live');
  const [request] = (await listRequests(platform, owner, { placeId: teamId })).items;

  return {
    superappId: () => superappId,
    teamId: () => teamId,
    placeId: () => teamId,
    appid: () => appid,
    versionId: () => versionId,
    requestId: () => request.id,
    personId: () => tenant.analyst.personId,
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
  timeZone: () => 'UTC',
  role: () => 'analyst',
  password: () => 'a password for tests',
};

const namesSomething = (field) => field === 'appid' || field.endsWith('Id');

function sampleOf(field, schema) {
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

function jsonSchemaOf(operation) {
  return z.toJSONSchema(operation.input, { io: 'input', unrepresentable: 'any' });
}

/** A valid input for any operation, made from its schema. */
export async function sampleInput(operation, makers) {
  const input = sampleOf('', jsonSchemaOf(operation));

  for (const field of idFieldsOf(operation)) {
    if (!makers[field]) throw new Error(`Add a maker for "${field}" to idMakers.`);
    input[field] = await makers[field]();
  }
  return input;
}
