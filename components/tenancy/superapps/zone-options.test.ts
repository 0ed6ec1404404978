import { expect, test } from 'vitest';
import { zoneOptions } from './zone-options';

test('zones go by the present names of their cities, and the chosen name stays the value', () => {
  const zones = ['Asia/Kolkata', 'UTC', 'Asia/Calcutta', 'Asia/Hong_Kong', 'Asia/Saigon', 'UTC'];

  expect(zoneOptions(zones)).toEqual([
    { value: 'Asia/Saigon', label: 'Asia/Ho Chi Minh' },
    { value: 'Asia/Hong_Kong', label: 'Asia/Hong Kong' },
    { value: 'Asia/Kolkata', label: 'Asia/Kolkata' },
    { value: 'UTC', label: 'UTC' },
  ]);
});
