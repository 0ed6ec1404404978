import { type FunnelStep, targetOf } from '@/server/analytics/explore/vocabulary';
import type { Outputs } from '@/server/entry/console/types';

export type SavedFunnel = Outputs['funnels']['list']['items'][number];

export type Funnel = Pick<SavedFunnel, 'steps' | 'windowMinutes'>;

export const blankFunnel: Funnel = { steps: [{ page: '' }, { event: '' }], windowMinutes: 24 * 60 };

export const stepOf = (type: string, name: string): FunnelStep =>
  type === 'page' ? { page: name } : { event: name };

/** What can be asked or saved of a funnel that is being built: its steps that have a name. */
export function withoutBlanks({ steps, windowMinutes }: Funnel): Funnel {
  const named = steps.map(targetOf).filter(({ name }) => name.trim());
  return { steps: named.map(({ type, name }) => stepOf(type, name.trim())), windowMinutes };
}
