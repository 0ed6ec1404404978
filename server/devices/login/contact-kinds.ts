import { parsePhoneNumberFromString } from 'libphonenumber-js/min';
import { z } from 'zod';

type ContactInfo = Record<string, string>;

/** As WeChat has it, `phoneNumber` carries its prefix unless the number is Chinese. */
export function readPhoneNumber(text: string, callingCode: string | null): ContactInfo | null {
  const plain = text.normalize('NFKC').replace(/[\s().-]/g, '');
  if (!/^\+?\d{4,17}$/.test(plain)) return null;

  const parse = () =>
    parsePhoneNumberFromString(plain, { defaultCallingCode: callingCode ?? undefined });
  const number = plain.startsWith('+') || callingCode ? parse() : undefined;
  if (!number) return { phoneNumber: plain, purePhoneNumber: plain, countryCode: '' };

  const { countryCallingCode: countryCode, nationalNumber: purePhoneNumber } = number;
  return {
    phoneNumber: countryCode === '86' ? purePhoneNumber : number.number,
    purePhoneNumber,
    countryCode,
  };
}

function readEmailAddress(text: string): ContactInfo | null {
  const emailAddress = text.trim();
  return z.regexes.unicodeEmail.test(emailAddress) ? { emailAddress } : null;
}

export const contactKinds = {
  phone: { api: 'getPhoneNumber', path: '/user/getUserPhoneNumber', read: readPhoneNumber },
  email: { api: 'getEmailAddress', path: '/user/getUserEmail', read: readEmailAddress },
};

export type ContactType = keyof typeof contactKinds;
