import { expect, test } from 'vitest';
import { DAY } from '@/server/core/clock';
import { startOf } from './calendar';

test.for([
  ['Asia/Calcutta', '2026-03-02', '2026-03-01T18:30Z'],
  ['Pacific/Kiritimati', '2026-03-02', '2026-03-01T10:00Z'],
  ['Pacific/Pago_Pago', '2026-03-02', '2026-03-02T11:00Z'],
  // The clocks go from 24:00 to 01:00.
  ['America/Santiago', '2024-09-08', '2024-09-08T04:00Z'],
])('in %s, %s starts at %s', ([timeZone, date, instant]) => {
  expect(startOf(Date.parse(date) / DAY, timeZone)).toEqual(new Date(instant));
});
