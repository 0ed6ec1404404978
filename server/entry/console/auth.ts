import { decodeJwt } from 'jose';
import { cookies } from 'next/headers';
import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { paths } from '@/server/core/console-paths';
import { services } from './services';

const markSeconds = 365 * 24 * 60 * 60;

const credentials = Credentials({
  credentials: { email: {}, password: {}, code: {} },

  async authorize({ email, password, code }, request) {
    const { markName, secure } = services().sessionCookie;
    const jar = await cookies();

    const given = {
      email: String(email ?? ''),
      password: String(password ?? ''),
      code: String(code ?? ''),
      mark: jar.get(markName)?.value ?? '',
    };
    const result = await services().signIn(given, request.headers);

    if ('sessionId' in result) {
      jar.set(markName, result.mark, {
        httpOnly: true,
        secure,
        sameSite: 'strict',
        maxAge: markSeconds,
      });

      // The session's cookie holds only a session row's id, as the token's subject.
      return { id: result.sessionId };
    }

    // `code` is the one thing that next-auth passes on to the sign-in page.
    throw Object.assign(new CredentialsSignin(), { code: `${result.reason} ${result.refusal}` });
  },
});

function companyProviders(maxAgeSeconds: number): NextAuthConfig['providers'] {
  const { oidc } = services();
  if (!oidc) return [];

  return [
    {
      ...oidc,
      id: 'company',
      type: 'oidc',
      checks: ['pkce', 'state', 'nonce'],
      // Many providers give the e-mail address only at their user-info endpoint.
      idToken: false,
      // With `max_age`, the provider must say when it last asked the person.
      authorization: { params: { scope: 'openid email profile', max_age: String(maxAgeSeconds) } },
    },
  ];
}

export const { handlers } = NextAuth((request) => {
  const { name, returnName, secret, secure, maxAgeSeconds } = services().sessionCookie;
  let companySessionId: string | undefined;

  return {
    secret,
    trustHost: true,
    useSecureCookies: secure,
    providers: [credentials, ...companyProviders(maxAgeSeconds)],
    session: { strategy: 'jwt', maxAge: maxAgeSeconds },
    cookies: { sessionToken: { name }, callbackUrl: { name: returnName } },
    pages: { signIn: paths.signIn, error: paths.signIn },

    callbacks: {
      async signIn({ account, profile }) {
        if (account?.type !== 'oidc') return true;

        const { sub: subject, auth_time: authTime } = decodeJwt(account.id_token ?? '');
        if (!subject || !profile || !request) return false;

        const { email, email_verified: emailVerified, name: fullName } = profile;
        const returnTo = URL.parse(request.cookies.get(returnName)?.value ?? '')?.pathname;
        const claims = { subject, email, emailVerified, name: fullName, authTime, returnTo };
        const result = await services().signInThroughCompany(claims, request.headers);
        if ('reason' in result) return `${paths.signIn}?error=${result.reason}`;

        companySessionId = result.sessionId;
        return true;
      },

      jwt: ({ token }) => (companySessionId ? { sub: companySessionId } : token),
    },

    logger: {
      error(error) {
        const isExpected = 'type' in error && error.type === 'CredentialsSignin';
        if (!isExpected) services().log.warn({ err: error }, 'Sign-in failed');
      },
    },

    events: {
      async signOut(message) {
        if ('token' in message && message.token?.sub) await services().signOut(message.token.sub);
      },
    },
  };
});
