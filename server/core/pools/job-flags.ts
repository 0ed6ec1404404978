import type { Job } from 'graphile-worker';
import type { Party } from './party';

/* A job has a flag for its party, and one for each group that the party is in. */

export const flagOf = (party: Party) => party.join('/');

export const flagsOf = (party: Party) => party.map((_, level) => flagOf(party.slice(0, level + 1)));

/** Jobs that name no party, such as recurring ones, take their turns by kind. */
export function partyOfJob({ flags, task_identifier }: Job): Party {
  const [longest = task_identifier] = Object.keys(flags ?? {}).sort((a, b) => b.length - a.length);
  return longest.split('/');
}
