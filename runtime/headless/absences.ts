import { mapType } from '@/runtime/shared/components';
import type { RuntimeEvent } from '@/runtime/shared/events';
import {
  browserApis,
  needsNative,
  programApis,
  sensorEvents,
  serviceApis,
  typedNativeCalls,
} from '@/runtime/shared/host-apis';
import { counterpartOf } from '@/toolchain/alipay-apis';

/** In the order in which they are likely to explain a blank page. */
export const absenceKinds = ['plugin', 'address', 'service', 'feature', 'stored'] as const;

export interface Absence {
  kind: (typeof absenceKinds)[number];
  name: string;
}

const maxOfEachKind = 5;
const withContainer = [
  ...Object.keys(serviceApis),
  ...browserApis,
  ...Object.keys(needsNative),
  ...typedNativeCalls,
  ...programApis,
  mapType,
  'createMapContext',
  'picker.mode.region',
  'button.open-type.share',
  'button.open-type.contact',
  'button.open-type.feedback',
  ...sensorEvents.flatMap((event) => [`on${event}`, `off${event}`]),
];

/** Such an API fails in a headless run, but the runtime has it. */
export function needsContainer(api: string): boolean {
  return withContainer.includes(counterpartOf(api));
}

function absenceOf(event: RuntimeEvent): Absence | [] {
  switch (event.type) {
    case 'network':
      return { kind: 'address', name: event.url.replace(/[?#].*/s, '') };
    case 'unsupported':
      return { kind: needsContainer(event.name) ? 'service' : 'feature', name: event.name };
    case 'refused':
      return event.name.startsWith('plugin://') ? { kind: 'plugin', name: event.name } : [];
    case 'notStored':
      return { kind: 'stored', name: event.key };
    default:
      return [];
  }
}

/** What a page asked for in vain, in a run that has no network, container or earlier user. */
export function absencesIn(events: RuntimeEvent[]): Absence[] {
  const all = events.flatMap(absenceOf);

  return absenceKinds.flatMap((kind) => {
    const names = all
      .filter((one) => one.kind === kind)
      .map(({ name }) => String(name).slice(0, 200));

    return [...new Set(names)].slice(0, maxOfEachKind).map((name) => ({ kind, name }));
  });
}
