import { settleContent, share, shareMenuApis } from '@/runtime/logic/apis/sharing';
import type { ApiGroup } from '@/runtime/logic/callbacks';
import { attempt } from '@/runtime/logic/report';
import { asText, type Fields } from '@/runtime/shared/values';

let describe: unknown;

const shareAppMessage = (content: Fields) =>
  share(content, `${asText(content.path)}?${asText(content.query)}`);

/** The user chose Share in the menu. */
export async function shareGame(): Promise<void> {
  await shareAppMessage(await settleContent(attempt(describe, null)));
}

export const gameSharingApis: ApiGroup = {
  later: { ...shareMenuApis(() => 0).later, shareAppMessage },

  now: {
    onShareAppMessage(listener: unknown) {
      describe = listener;
    },

    offShareAppMessage(listener: unknown) {
      if (!listener || listener === describe) describe = undefined;
    },
  },
};
