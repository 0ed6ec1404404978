import { reservedUserPrefix } from '@/server/workflow/backend/vocabulary';

/*
 * A preview signs in a test user. It is never put to the superapp's backend, has made-up details, and can
 * make only sandbox orders.
 */

/** Each person has their own, so that two who test at once do not share a session key or a cart. */
export function testUserOf(personId: string): string {
  return `${reservedUserPrefix}test:${personId}`;
}

export function isTestUser({ userId }: { userId: string }): boolean {
  return userId.startsWith(reservedUserPrefix);
}

/** The number is from a range that is reserved for fiction. */
export const testDetails = {
  nickName: 'Test user',
  phone: '+12025550100',
  email: 'test-user@example.com',
};
