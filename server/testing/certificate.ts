import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from 'selfsigned';

/** The one name that the test certificate is good for, beside 127.0.0.1. It resolves to loopback. */
export const certifiedHost = 'www.site.localhost';

/** Makes a certificate that every Node process started from now on trusts. */
export async function trustTestCertificate(folder: string): Promise<void> {
  const made = await generate([{ name: 'commonName', value: certifiedHost }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: certifiedHost },
          { type: 7, ip: '127.0.0.1' },
        ],
      },
    ],
  });

  const path = join(folder, 'test-certificate.pem');
  writeFileSync(path, made.cert);
  writeFileSync(`${path}.key`, made.private);
  process.env.NODE_EXTRA_CA_CERTS = path;
}

export function testCertificate() {
  const path = process.env.NODE_EXTRA_CA_CERTS;
  return { cert: readFileSync(`${path}`), key: readFileSync(`${path}.key`) };
}
