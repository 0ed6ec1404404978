import { privacyRefused } from '@/runtime/shared/host-apis';
import { asFields, type Callback, isCallback } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { host } from '../links';
import { attempt } from '../report';

/** As in WeChat, the last one replaces the others. */
let showOwnDialog: Callback | undefined;

async function needsAgreement(): Promise<boolean> {
  return (await host.call('invoke', 'getPrivacySetting', {})).needAuthorization === true;
}

function awaitOwnDialog(): Promise<void> {
  return new Promise((resolve, reject) => {
    const hear = (outcome: unknown) => {
      const { event } = asFields(outcome);

      if (event === 'agree') resolve();
      if (event === 'disagree') reject(privacyRefused());
    };

    attempt(showOwnDialog, null, hear, { referrer: 'requirePrivacyAuthorize' });
  });
}

export const privacyApis: ApiGroup = {
  now: {
    onNeedPrivacyAuthorization(listener: unknown) {
      showOwnDialog = isCallback(listener) ? listener : undefined;
    },
  },

  later: {
    async requirePrivacyAuthorize() {
      if (!showOwnDialog) return host.call('invoke', 'requirePrivacyAuthorize', {});
      if (!(await needsAgreement())) return;

      await awaitOwnDialog();

      // The program's word is not the user's. With no button pressed, the host asks them itself.
      return host.call('invoke', 'requirePrivacyAuthorize', {});
    },
  },
};
