import type { HostForView, LogicForView } from '@/runtime/shared/protocol';
import { wordsFor } from '@/runtime/shared/words';
import { createLink } from '@/runtime/view/plugins/owners';

export const host = createLink<HostForView>('host');
export const logic = createLink<LogicForView>('logic');

/** In the device's language, once the host has told it. */
export const words = { ...wordsFor('en') };

/** For a tap that leads to an API, and gives its `errMsg`. A failure is the program's to see. */
export function callApi(api: string, options = {}): Promise<string> {
  return logic.call('callApi', api, options).then(() => `${api}:ok`, warn);
}

export function share(button?: number): void {
  logic.call('share', button).catch(({ message }) => {
    if (message !== 'cancel') warn({ message: `shareAppMessage:fail ${message}` });
  });
}

function warn({ message }: { message: string }): string {
  host.notify('report', { type: 'console', level: 'warn', values: [message], text: message });

  return message;
}
