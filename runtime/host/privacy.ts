import { privacyRefused } from '@/runtime/shared/host-apis';
import { isPermission } from '@/toolchain/apis';
import { type Presence, requireFront, requireTap } from './presence';
import type { Store } from './store';
import type { ApiHook } from './types';

/**
 * A program's privacy notice is the list of the permissions that it declares. Agreeing to it grants
 * none of them, and a version that declares another needs agreement again.
 */
export class Privacy {
  private asking?: Promise<void>;
  private wasDeclined = false;

  constructor(
    private readonly presence: Presence,
    private readonly store: Store,
  ) {}

  readonly calls: Record<string, ApiHook> = {
    getPrivacySetting: () => ({
      needAuthorization: this.needsAgreement,
      privacyContractName: this.presence.sheets.words.privacyNoticeOf.replace(
        '%',
        () => this.presence.manifest.name,
      ),
    }),

    openPrivacyContract: async () => {
      await requireTap(this.presence);
      await this.presence.sheets.showPrivacyNotice(this.declared, 'read');
    },

    requirePrivacyAuthorize: () => {
      // Calls that arrive while the sheet is open share its answer.
      this.asking ??= this.ask().finally(() => {
        this.asking = undefined;
      });

      return this.asking;
    },
  };

  /** Only a press on the program's button for it, or on the sheet, leads here. */
  async agree(): Promise<void> {
    await Promise.all(this.declared.map((one) => this.store.recordConsent(`notice:${one}`, true)));
  }

  private get declared() {
    return this.presence.manifest.permissions.filter(isPermission);
  }

  private get needsAgreement(): boolean {
    return this.declared.some((one) => !this.store.consentTo(`notice:${one}`));
  }

  private async ask(): Promise<void> {
    const { presence } = this;

    if (!this.needsAgreement) return;

    requireFront(presence);

    // Or a program could ask until the user gives in.
    if (!(await presence.takeTap()) && this.wasDeclined) throw privacyRefused();

    this.wasDeclined = !(await presence.sheets.showPrivacyNotice(this.declared, 'agree'));

    if (this.wasDeclined) throw privacyRefused();

    await this.agree();
  }
}
