import { expect, test } from 'vitest';
import { RecentParties } from './recent-parties';

test('a party is alone until another comes, and again half a minute after that one’s last visit', () => {
  const recent = new RecentParties();
  const visit = ([name, now]) => {
    recent.note([name], now);
    return recent.areSeveral(now);
  };
  const visits = Object.entries({ 0: 'a', 1: 'a', 2: 'b', 30001: 'a', 30002: 'a' });

  expect(visits.map(([now, name]) => visit([name, Number(now)]))).toEqual([
    false,
    false,
    true,
    true,
    false,
  ]);
});
