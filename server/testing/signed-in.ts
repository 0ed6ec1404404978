import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import { userTokenFor } from './connected-tenant';

/** Gives a superapp a key for user tokens, and returns the function that makes a user's token. */
export async function addUserTokens(platform, { superappId, admin }) {
  const key = await rotateSuperappKey(platform, admin, { superappId, purpose: 'user_token' });
  return (userId) => userTokenFor({ superappId, userTokenSecret: key.secret }, userId);
}
