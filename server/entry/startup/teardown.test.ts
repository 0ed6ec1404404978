import { expect, test } from 'vitest';
import { Teardown } from './teardown';

test('runs each step once, newest first, even past one that fails', async () => {
  const stopped = [];
  const teardown = new Teardown();

  teardown.add(() => stopped.push('database'));
  teardown.add(() => Promise.reject(new Error('the worker is stuck')));
  teardown.add(() => stopped.push('listener'));

  await expect(teardown.run()).rejects.toThrow('the worker is stuck');
  await expect(teardown.run()).rejects.toThrow('the worker is stuck');
  expect(stopped).toEqual(['listener', 'database']);
});
