import type { HostForView, LogicForView } from '@/runtime/shared/protocol';
import { wordsFor } from '@/runtime/shared/words';
import { createLink } from '@/runtime/view/plugins/owners';

export const host = createLink<HostForView>('host');
export const logic = createLink<LogicForView>('logic');

/** In the device's language, once the host has told it. */
export const words = { ...wordsFor('en') };

/** For a tap that leads to an API. Its failure, such as a missing page, is the program's to see. */
export function callApi(api: string, options = {}): void {
  logic.call('callApi', api, options).catch(({ message }) => {
    host.notify('report', { type: 'console', level: 'warn', values: [message], text: message });
  });
}
