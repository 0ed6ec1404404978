import { expect, test } from 'vitest';
import { favouriteCategories, recommend, withLaunch } from './history';

const day = 24 * 60 * 60_000;
const entry = (id, category, developer = id) => ({ id, category, developer });

function historyOf(...launches) {
  return launches.reduce((history, [launched, at]) => withLaunch(history, launched, at), []);
}

test('a launch moves its program to the front, and is counted', () => {
  const [bus, tea] = [entry('bus', 'travel'), entry('tea', 'food')];

  const history = historyOf([bus, 1], [tea, 2], [bus, 3]);

  expect(history.map((visit) => [visit.entry.id, visit.launches])).toEqual([
    ['bus', 2],
    ['tea', 1],
  ]);
});

test('recommendations follow recent habits, and leave out what is known or unrelated', () => {
  const [bus, tea] = [entry('bus', 'travel'), entry('tea', 'food', 'Studio')];
  const history = historyOf([bus, 0], [bus, 0], [bus, 0], [tea, 28 * day]);
  const catalog = [
    bus,
    entry('news', 'news'),
    entry('quiz', 'games', 'Studio'),
    entry('taxi', 'travel'),
    entry('cake', 'food'),
  ];

  expect(favouriteCategories(history, 28 * day)).toEqual(['food', 'travel']);
  expect(recommend(history, catalog, 28 * day).map(({ id }) => id)).toEqual([
    'cake',
    'taxi',
    'quiz',
  ]);
  expect(recommend([], catalog, 0)).toEqual([]);
});
