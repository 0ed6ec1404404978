import type { Actor } from './actor';

type Answers = Map<object, Map<string, Promise<unknown>>>;

const shared = new WeakMap<Actor, Answers>();

/**
 * For the actor of one request that only reads. A page runs up to ten queries, whose guards would
 * each look up the same thing and the same roles.
 */
export function shareLookups(actor: Actor): void {
  shared.set(actor, new Map());
}

/** Runs `lookUp`, unless the actor shares lookups and has asked `question` about the same `subject`. */
export function sharedLookup<Answer>(
  actor: Actor,
  question: object,
  subject: unknown,
  lookUp: () => Promise<Answer>,
): Promise<Answer> {
  const answers = shared.get(actor);
  if (!answers) return lookUp();

  const bySubject = answers.get(question) ?? new Map<string, Promise<unknown>>();
  const key = JSON.stringify(subject);
  const answer = bySubject.get(key) ?? lookUp();

  answers.set(question, bySubject.set(key, answer));
  return answer as Promise<Answer>;
}
