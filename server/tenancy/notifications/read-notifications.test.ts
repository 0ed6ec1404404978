import { expect, test } from 'vitest';
import { transact } from '@/server/tenancy/access/transact';
import { addPerson } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { notify } from './notify';
import { listNotifications, markNotificationsRead } from './read-notifications';

const { platform } = await startTestPlatform();

test('each reader is told once and marks only their own read, and the actor is not told', async () => {
  const people = await Promise.all(
    ['Actor', 'One', 'Two'].map((name) => addPerson(platform, name)),
  );
  const [actor, one, two] = people;
  const list = (person) => listNotifications(platform, person, {});
  const unread = () => Promise.all(people.map(async (person) => (await list(person)).unread));

  const readers = [...people, one].map(({ personId }) => personId);
  for (const subjectId of ['ver_1', 'ver_2']) {
    const notice = { type: 'version_ready', params: { title: subjectId }, path: '/', subjectId };
    await transact(platform, actor, (write) => notify(write, readers, notice));
  }
  expect(await unread()).toEqual([0, 2, 2]);

  const [{ id: notificationId }] = (await list(one)).items;
  await markNotificationsRead(platform, two, { notificationId });
  expect(await unread()).toEqual([0, 2, 2]);

  await markNotificationsRead(platform, one, { notificationId });
  await markNotificationsRead(platform, two, {});
  expect(await unread()).toEqual([0, 1, 0]);
});
