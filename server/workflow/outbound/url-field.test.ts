import { expect, test } from 'vitest';
import { callableUrlField } from './url-field';

test.for([
  ['api.shop.test/refunds', 'https://api.shop.test/refunds'],
  ['localhost:8080', 'https://localhost:8080/'],
  ['http://backend/refunds', 'http://backend/refunds'],
  ['nonsense', undefined],
  ['/refunds.json', undefined],
  ['https://name:secret@api.shop.test', undefined],
])('the address %s is read as %s', ([typed, read]) => {
  expect(callableUrlField.safeParse(typed).data).toBe(read);
});
