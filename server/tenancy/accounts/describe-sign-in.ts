import { z } from 'zod';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { readDemoAccounts } from './demo-file';
import { needsSetup } from './first-run';

/** What the sign-in page needs to know before anyone has signed in. */
export const describeSignIn = operation({
  input: z.object({}),
  access: anyone,
  run: async ({ platform: { db, settings }, actor }) => ({
    needsSetup: await needsSetup(db),
    company: settings.oidc?.name ?? null,
    signedIn: actor.type === 'person',
    sendsMail: settings.mail !== undefined,
    demoAccounts: settings.demo ? await readDemoAccounts(settings.dataDir) : [],
  }),
});
