import type { MailCause } from './vocabulary';

/** What nodemailer adds to an error. */
interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
  message?: string;
}

function causeOf({ code, command, message = '' }: SmtpError): MailCause | null {
  switch (code) {
    case 'EAUTH':
      return 'login';
    case 'ETLS':
      return 'tls';
    case 'ESOCKET':
      // Node's own code for a failed handshake has been overwritten, so only its words are left.
      if (/certificate/i.test(message)) return 'certificate';
      return /\b(SSL|TLS)\b/.test(message) ? 'tls' : 'unreachable';
    case 'ECONNECTION':
    case 'EDNS':
    case 'ETIMEDOUT':
      return 'unreachable';
    case 'EENVELOPE':
      if (command === 'MAIL FROM') return 'sender';
      return command === 'RCPT TO' ? 'recipient' : 'message';
    case 'EMESSAGE':
      return 'message';
    default:
      return null;
  }
}

export function explainFailure(error: unknown) {
  const { responseCode = 0 } = error as SmtpError;
  const cause = causeOf(error as SmtpError);

  // A 5xx reply is final, unless it is about the connection, which the operator may yet put right.
  return { cause, isFinal: responseCode >= 500 && cause !== 'login' && cause !== 'tls' };
}
