import { createHash } from 'node:crypto';

/** Choices that follow from the seed alone. */
export function createDice(seed: string) {
  const bytes = createHash('shake256', { outputLength: 1 << 15 })
    .update(seed)
    .digest();
  let used = 0;

  const below = (limit: number) => bytes.readUInt16LE((used++ * 2) % bytes.length) % limit;
  const pick = (choices) => choices[below(choices.length)];

  return {
    below,
    pick,
    chance: (percent: number) => below(100) < percent,
    word: (words: string) => pick(words.split(' ')),
    oneOf: (...makers) => pick(makers)(),
    some: (least: number, most: number, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_item, index) => make(index)),
  };
}
