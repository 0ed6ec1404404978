import { asFields, asNumber } from '@/runtime/shared/values';
import { Hold } from './hold';
import type { Presence } from './presence';
import { blameHook, blameProgram } from './readers';
import type { ApiHook } from './types';

/** WeChat's value for "as the system sets it". */
const asSystem = -1;

const isLevel = (value: number) => value >= 0 && value <= 1;

/** A program's brightness ends with its time in front, so none leaves the app dark or glaring. */
export function brightnessCalls(presence: Presence): Record<string, ApiHook> {
  const { getScreenBrightness, setScreenBrightness } = presence.services.native ?? {};
  const calls: Record<string, ApiHook> = {};

  if (getScreenBrightness) {
    calls.getScreenBrightness = async () => {
      const value = asNumber(asFields(await getScreenBrightness({})).value, Number.NaN);

      if (!isLevel(value)) throw blameHook('value should be from 0 to 1');

      return { value };
    };
  }

  if (setScreenBrightness) {
    const hold = new Hold<{ value: number }>(presence, 'setScreenBrightness', {
      take: (request) => setScreenBrightness(request),
      release: () => setScreenBrightness({ value: asSystem }),
    });

    calls.setScreenBrightness = (options) => {
      const value = asNumber(options.value, Number.NaN);

      if (value !== asSystem && !isLevel(value)) throw blameProgram('value should be from 0 to 1');

      return hold.set(value === asSystem ? undefined : { value });
    };
  }

  return calls;
}
