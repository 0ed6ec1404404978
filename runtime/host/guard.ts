import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { isPermission, type Permission, requirementsOf, scopePermissions } from '@/toolchain/apis';
import type { Sheets } from './sheets';
import type { Store } from './store';
import { createSupportLine } from './support-line';
import type { ConsentScope, HostContext, ProgramManifest } from './types';

const serverScopes: ConsentScope[] = ['profile', 'phone', 'email'];

export function refusedApisOf({ apis }: ProgramManifest): string[] {
  return apis?.restricted.filter((name) => !apis.granted.includes(name)) ?? [];
}

/** Decides whether a program may call an API: by its grants, its permissions and the user's word. */
export class Guard {
  private readonly asking = new Map<Permission, Promise<boolean>>();

  constructor(
    private readonly context: HostContext,
    private readonly store: Store,
    private readonly sheets: Sheets,
  ) {}

  checkGrant(api: string): void {
    if (refusedApisOf(this.context.manifest).includes(api)) {
      throw this.refuse(api, 'no permission: the superapp has not granted this API to the program');
    }
  }

  async checkPermission(api: string): Promise<void> {
    const { permission } = requirementsOf(api);

    if (permission) await this.require(api, permission);
  }

  refuse(name: string, reason: string): Error {
    this.context.report({ type: 'refused', name, reason });

    return Object.assign(new Error(reason), { code: 'no_permission' });
  }

  async authorize({ scope }: Fields): Promise<void> {
    const permission = scopePermissions.get(asText(scope));

    if (!permission) throw new Error(`invalid scope ${scope}`);

    await this.require('authorize', permission);
  }

  async getSetting(): Promise<Fields> {
    const consents = await this.context.services.getConsents?.().catch(() => undefined);
    const authSetting: Fields = consents?.profile ? { 'scope.userInfo': true } : {};

    for (const [scope, permission] of scopePermissions) {
      const answer = this.store.consentTo(permission);

      if (answer !== undefined) authSetting[scope] = answer;
    }

    return { authSetting };
  }

  /** Lets the user take back, or give after all, whatever the program has asked for. */
  async openSetting(): Promise<Fields> {
    const { words } = this.sheets;
    const code = this.context.services.supportCode?.();
    const footer = code ? [createSupportLine(code, words)] : [];
    const settings = await this.listSettings();

    const answers =
      (await this.sheets.choose(words.mayUse, settings, { yes: words.done, footer })) ?? [];

    for (const [index, { checked, change }] of settings.entries()) {
      if (answers[index] !== checked) await change(!checked);
    }

    return this.getSetting();
  }

  private async listSettings() {
    const { manifest, services } = this.context;
    const { words } = this.sheets;
    const consents = asFields(await services.getConsents?.().catch(() => undefined));
    const subscriptions = await services.listSubscriptions?.().catch(() => undefined);

    const permissions = manifest.permissions
      .filter(isPermission)
      .filter((permission) => this.store.consentTo(permission) !== undefined)
      .map((permission) => ({
        label: words[permission],
        checked: this.store.consentTo(permission) === true,
        change: (granted: boolean) => this.store.recordConsent(permission, granted),
      }));

    const scopes = serverScopes
      .filter((scope) => consents[scope])
      .map((scope) => ({
        label: words[scope],
        checked: true,
        change: () => services.recordConsent?.(scope, false),
      }));

    const templates = (subscriptions?.templates ?? [])
      .filter(({ subscribed }) => subscribed)
      .map(({ id, title }) => ({
        label: title,
        checked: true,
        change: () => services.recordSubscriptions?.([{ templateId: id, answer: 'cancel' }]),
      }));

    return [...permissions, ...scopes, ...templates];
  }

  private async require(api: string, permission: Permission): Promise<void> {
    if (!this.context.manifest.permissions.includes(permission)) {
      throw this.refuse(api, `no permission: the program does not declare ${permission}`);
    }

    const granted = this.store.consentTo(permission) ?? (await this.askOnce(permission));

    if (!granted) throw this.refuse(api, 'auth deny');
  }

  /** Calls that arrive while the sheet is open share its answer. */
  private askOnce(permission: Permission): Promise<boolean> {
    const asking =
      this.asking.get(permission) ??
      this.sheets.ask(this.sheets.words[permission]).then(async (granted) => {
        // Back is no answer, so the next call asks again.
        if (granted === null) this.asking.delete(permission);
        else await this.store.recordConsent(permission, granted);

        return granted === true;
      });

    this.asking.set(permission, asking);

    return asking;
  }
}
