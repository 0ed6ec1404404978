import NextAuth, { CredentialsSignin } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { paths } from '@/server/console-paths';
import { backend } from './backend';

const credentials = Credentials({
  credentials: { email: {}, password: {} },

  async authorize({ email, password }, request) {
    const given = { email: String(email ?? ''), password: String(password ?? '') };
    const result = await backend().signIn(given, request.headers);

    // The cookie holds only a session row's id, as the token's subject.
    if ('sessionId' in result) return { id: result.sessionId };

    // `code` is the one thing that next-auth passes on to the sign-in page.
    throw Object.assign(new CredentialsSignin(), { code: result.refusal });
  },
});

export const { handlers } = NextAuth(() => {
  const { name, secret, secure, maxAgeSeconds } = backend().sessionCookie;

  return {
    secret,
    trustHost: true,
    useSecureCookies: secure,
    providers: [credentials],
    session: { strategy: 'jwt', maxAge: maxAgeSeconds },
    cookies: { sessionToken: { name } },
    pages: { signIn: paths.signIn, error: paths.signIn },

    logger: {
      error(error) {
        const isExpected = 'type' in error && error.type === 'CredentialsSignin';
        if (!isExpected) backend().log.warn({ err: error }, 'Sign-in failed');
      },
    },

    events: {
      async signOut(message) {
        if ('token' in message && message.token?.sub) await backend().signOut(message.token.sub);
      },
    },
  };
});
