import { randomBytes } from 'node:crypto';
import { type Browser, type BrowserContext, test as base, expect } from '@playwright/test';
import type { Role } from '@/server/tenancy/access/roles';
import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import { apiOf, signIn, tokenIn } from './api';
import { addAccount } from './database';
import { visit } from './pages';
import { sharedAtrium } from './server';

/** Details that no other test uses. No account is made. */
export function newAccount(label: string) {
  const mark = randomBytes(4).toString('hex');

  return {
    name: `Test ${label} ${mark}`,
    email: `${label}-${mark}@example.com`,
    password: randomBytes(12).toString('base64url'),
  };
}

export type Account = ReturnType<typeof newAccount>;
export type Cast = ReturnType<typeof createCast>;

/** Nearly every test starts as the platform admin, so a worker checks that password once. */
let adminState: Awaited<ReturnType<BrowserContext['storageState']>>;

function createCast(browser: Browser, contexts: BrowserContext[], crashes: string[]) {
  /** A browser of its own, in which nobody is signed in. */
  async function visitor(options: Parameters<Browser['newContext']>[0] = {}) {
    const context = await browser.newContext(options);
    contexts.push(context);
    context.on('weberror', (error) => crashes.push(`${error.page()?.url()}: ${error.error()}`));

    async function open(path: string) {
      const page = await context.newPage();
      await visit(page, path);
      return page;
    }

    return { context, api: apiOf(context.request), open };
  }

  async function signedIn<Given extends Omit<Account, 'name'>>(account: Given, options = {}) {
    const browsing = await visitor(options);
    await signIn(browsing.context.request, account);
    return { ...account, ...browsing };
  }

  async function accept(link: string, account: Account) {
    await addAccount(account);
    const person = await signedIn(account);
    await person.api.auth.acceptInvitation.mutate({ token: tokenIn(link) });
    return person;
  }

  /** The demo's admin, whom all specs share: change nothing about them. */
  async function platformAdmin() {
    const { admin } = (await readDemoFile(sharedAtrium().dataDir)).people;
    if (adminState) return { ...admin, ...(await visitor({ storageState: adminState })) };

    const person = await signedIn(admin);
    adminState = await person.context.storageState();
    return person;
  }

  async function superapp() {
    const account = newAccount('admin');
    const name = `Test superapp ${randomBytes(4).toString('hex')}`;

    const { api } = await platformAdmin();
    const { id, invitation } = await api.platform.createSuperapp.mutate({
      name,
      timeZone: 'UTC',
      adminEmail: account.email,
    });
    return { id, name, admin: await accept(invitation.link, account) };
  }

  async function team({ id: superappId, admin }: Awaited<ReturnType<typeof superapp>>) {
    const account = newAccount('owner');
    const name = `Test team ${randomBytes(4).toString('hex')}`;

    const { id, invitation } = await admin.api.teams.create.mutate({
      superappId,
      name,
      ownerEmail: account.email,
    });
    return { id, name, owner: await accept(invitation.link, account) };
  }

  async function member(inviter: { api: ReturnType<typeof apiOf> }, placeId: string, role: Role) {
    const account = newAccount(role);

    const { link } = await inviter.api.members.invite.mutate({
      placeId,
      email: account.email,
      role,
    });
    return accept(link, account);
  }

  return { visitor, signedIn, platformAdmin, superapp, team, member };
}

/**
 * `cast` makes people on the shared server, each signed in to a browser of their own. An uncaught
 * error on any of their pages fails the test.
 */
export const test = base.extend<{ cast: Cast }>({
  async cast({ browser }, use) {
    const contexts = [];
    const crashes = [];

    await use(createCast(browser, contexts, crashes));

    await Promise.all(contexts.map((context) => context.close()));
    expect(crashes).toEqual([]);
  },
});
