import { type Identity, ownFrames } from './identify-failure';
import type { CrashGroup } from './tables';
import type { Frame } from './vocabulary';

/** Of one message in one file. Further sites join the likeliest group. */
const maxSiblings = 20;

/** A batch may compare a thousand failures with the same few samples. */
const samples = new WeakMap<CrashGroup, { stack: string; frames: Frame[] }>();

function sampleOf(group: CrashGroup): Frame[] {
  const known = samples.get(group);
  if (known?.stack === group.stack) return known.frames;

  const frames = ownFrames(group.stack);
  samples.set(group, { stack: group.stack, frames });
  return frames;
}

/** Undefined for a function that has no name, or one that a minifier gave it. */
function lastingName(frame: Frame | undefined): string | undefined {
  const name = frame?.name
    .replace(/^(async|new) | \[as .*$/g, '')
    .split('.')
    .at(-1);
  return name && /^[\w$]{3,}$/.test(name) && name !== 'eval' ? name : undefined;
}

/** A minifier may inline a function into its caller, so either's top may lie lower in the other. */
function mayBeSameFunction(one: Frame[], another: Frame[]): boolean {
  const [names, others] = [one.map(lastingName), another.map(lastingName)];
  const [name, otherName] = [names[0], others[0]];

  return !name || !otherName || others.includes(name) || names.includes(otherName);
}

/** Lower is likelier. Edits above a line move it, and leave its column as it was. */
function distanceOf(
  top: Frame | undefined,
  sample: Frame | undefined,
  group: CrashGroup,
): number[] {
  const lines = Math.abs((top?.line ?? 0) - (sample?.line ?? 0));
  const columns = Math.abs((top?.column ?? 0) - (sample?.column ?? 0));

  // A fault that is still open is expected in the new build, and one that was fixed is not.
  return [lines + columns > 0, columns > 0, group.status === 'resolved', lines, columns].map(
    Number,
  );
}

const byDistance = (one: number[], another: number[]) =>
  one.map((value, index) => value - (another[index] ?? 0)).find(Boolean) ?? 0;

/**
 * Of the groups with a failure's fingerprint, the one that it belongs to. A group has one site in
 * each build, so a second site is a second fault, and the first site of a new build is an old one.
 */
export function chooseGroup(
  siblings: CrashGroup[],
  { site, build, frames }: Identity,
  countsTowardsLimit: (group: CrashGroup) => boolean,
) {
  const known = site && siblings.find(({ sites }) => sites?.includes(site));
  if (known) return known;

  const ranked = siblings
    .map((group) => {
      const sample = sampleOf(group);
      const isTaken = group.sites?.some((one) => one.startsWith(build));
      const fits = !isTaken && mayBeSameFunction(frames, sample);

      return { group, fits, distance: distanceOf(frames[0], sample[0], group) };
    })
    .sort((a, b) => byDistance(a.distance, b.distance));

  const counted = ranked.filter(({ group }) => countsTowardsLimit(group));
  const fallback = counted.length >= maxSiblings ? counted[0] : undefined;
  return (ranked.find(({ fits }) => fits) ?? fallback)?.group;
}
