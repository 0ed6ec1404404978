import { viewApis } from '@/runtime/shared/components';
import { resolveSource } from '@/runtime/shared/paths';
import { asText, type Fields } from '@/runtime/shared/values';
import { type ApiGroup, postable } from '../callbacks';
import { view } from '../links';
import { currentPage } from '../page';

function callView(api: string, options: Fields) {
  const image =
    typeof options.image === 'string'
      ? resolveSource(currentPage()?.route ?? '', options.image)
      : undefined;

  return view.call('invoke', api, postable({ ...options, image }));
}

function warnBeforeLeaving(message: string | null): void {
  Object.assign(currentPage() ?? {}, { leaveWarning: message });
}

export const interfaceApis: ApiGroup = {
  later: {
    ...Object.fromEntries(
      viewApis.map((api) => [api, (options: Fields) => callView(api, options)]),
    ),
    enableAlertBeforeUnload: ({ message }) => warnBeforeLeaving(asText(message)),
    disableAlertBeforeUnload: () => warnBeforeLeaving(null),
  },
};
