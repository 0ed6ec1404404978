import { sampleUsers } from '@/examples/superapp-backend/sample-users.mjs';
import { randomLetters } from '@/server/core/vault/secrets';
import { addProgramTemplate } from '@/server/devices/messages/program-templates';
import { createLibraryTemplate } from '@/server/devices/messages/template-library';
import { findFreePort } from '@/server/entry/startup/free-port';
import { requestApi } from '@/server/publishing/apis/grant-api';
import { restrictApi } from '@/server/publishing/apis/restrict-api';
import { addProgramDomains } from '@/server/publishing/domains/program-domains';
import { addDomainRules } from '@/server/publishing/domains/superapp-rules';
import type { DemoFile } from '@/server/tenancy/accounts/demo-file';
import { rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import type { KeyPurpose } from '@/server/tenancy/keys/vocabulary';
import { createProgramToken } from '@/server/tenancy/tokens/create-token';
import { approveRequest } from '@/server/workflow/review/settle-request';
import type { Seller } from './sample-archive';
import type { Company } from './seed-people';
import type { Stage } from './stage';

export async function seedSuperappKeys(
  stage: Stage,
  { superappId, cast }: Company,
): Promise<DemoFile['superapp']> {
  const generate = async (purpose: KeyPurpose) =>
    (await rotateSuperappKey(stage, cast.admin.actor, { superappId, purpose })).secret ?? '';

  return {
    id: superappId,
    userTokenSecret: await generate('user_token'),
    signingKey: await generate('backend_signing'),
    dataKey: await generate('backend_data'),
    endUsers: [...sampleUsers.keys()],
  };
}

export async function seedProgramKeys(
  stage: Stage,
  { cast }: Company,
  { appid }: { appid: string },
) {
  const { secret } = await rotateAppSecret(stage, cast.owner.actor, { appid });
  await createProgramToken(stage, cast.owner.actor, {
    appid,
    name: 'Sample CI',
    scopes: ['develop', 'release'],
    expiresInDays: 365,
  });

  return { appid, secret, pushToken: randomLetters(32), pushAesKey: randomLetters(43) };
}

/** A seller's versions name their backend's address, so its port is chosen before they are shipped. */
export async function seedBackendAddress(
  stage: Stage,
  { superappId, cast }: Company,
  sample: Seller,
): Promise<string> {
  const url = `http://127.0.0.1:${await findFreePort()}`;
  await addDomainRules(stage, cast.admin.actor, {
    superappId,
    list: 'allow',
    domains: url,
    note: `The sample ${sample}’s backend`,
  });
  return url;
}

async function seedDomains(
  stage: Stage,
  { superappId, cast: { admin, developer } }: Company,
  appid: string,
) {
  const note = 'Sample data';
  await addDomainRules(stage, admin.actor, {
    superappId,
    list: 'allow',
    domains: 'cdn.example.com',
    note,
  });
  await addDomainRules(stage, admin.actor, {
    superappId,
    list: 'block',
    domains: 'tracker.example.net',
    note,
  });

  await addProgramDomains(stage, developer.actor, {
    appid,
    kinds: ['request', 'download'],
    domains: 'api.example.com',
  });
  await addProgramDomains(stage, developer.actor, {
    appid,
    kinds: ['webView'],
    domains: 'help.example.com',
  });
}

async function seedApis(
  stage: Stage,
  { superappId, cast: { admin, developer } }: Company,
  appid: string,
) {
  const description = 'Sample custom API: adds a card to the superapp’s wallet.';
  await restrictApi(stage, admin.actor, {
    superappId,
    name: 'addWalletCard',
    custom: true,
    description,
  });

  for (const name of ['getPhoneNumber', 'getEmailAddress']) {
    const reason = 'Sample reason: to tell customers that their order is ready.';
    await approveRequest(
      stage,
      admin.actor,
      await requestApi(stage, developer.actor, { appid, name, reason }),
    );
  }
}

/** Domains, API grants and a message template for the shop. Returns the template's id. */
export async function seedShopPolicy(
  stage: Stage,
  company: Company,
  appid: string,
): Promise<string> {
  const { superappId, cast } = company;
  await seedDomains(stage, company, appid);
  await seedApis(stage, company, appid);

  const library = await createLibraryTemplate(stage, cast.admin.actor, {
    superappId,
    title: 'Sample: order ready',
    kind: 'one_time',
    fields: [
      { label: 'Order', type: 'thing' },
      { label: 'Pick up by', type: 'time' },
      { label: 'Total', type: 'amount' },
    ],
  });

  const template = {
    appid,
    libraryId: library.id,
    keys: ['thing1'],
    purpose: 'When your order is ready',
  };
  return (await addProgramTemplate(stage, cast.developer.actor, template)).id;
}
