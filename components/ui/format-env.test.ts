import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { formatEnv } from './format-env';

test('Node reads back the values that were written', () => {
  const variables = { KEY: 'a+b/c==', HASH: 'a#b $c', QUOTE: "it's", PEM: 'one\ntwo' };

  expect({ ...parseEnv(formatEnv(variables)) }).toEqual(variables);
});
