import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/**
 * An SMTP server on loopback that wants a login. Set `refusal` to a reply code to turn mail away.
 * With a certificate in `options` it offers STARTTLS, or with `secure` too it speaks only TLS.
 */
export async function startSmtp(options = {}) {
  const smtp = { received: [], refusal: null };
  const password = 'p@ss/word';

  const server = new SMTPServer({
    disabledCommands: options.cert ? [] : ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    closeTimeout: 100,

    onAuth(given, _session, done) {
      done(given.password === password ? null : new Error('Wrong password'), { user: 'atrium' });
    },
    onRcptTo(_address, _session, done) {
      const responseCode = smtp.refusal;
      done(responseCode && Object.assign(new Error('Not now'), { responseCode }));
    },
    async onData(stream, { envelope, secure }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      smtp.received.push({
        ...(await simpleParser(stream, { skipTextToHtml: true })),
        recipients,
        secure,
      });
      done();
    },
    ...options,
  });
  // A handshake that the client gives up on is the client's to report.
  server.on('error', () => {});
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  const { port } = server.server.address();
  return Object.assign(smtp, {
    env: {
      ATRIUM_SMTP_URL: `${options.secure ? 'smtps' : 'smtp'}://atrium:${encodeURIComponent(password)}@127.0.0.1:${port}`,
      ATRIUM_MAIL_FROM: 'Atrium <atrium@example.com>',
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  });
}
