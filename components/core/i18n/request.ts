import { cookies, headers } from 'next/headers';
import { getRequestConfig } from 'next-intl/server';
import { localeCookie, pickLocale } from '@/messages/locales';
import { compiledMessages } from './compiled-messages';
import { pickTimeZone, timeZoneCookie } from './time-zone';

export default getRequestConfig(async () => {
  const jar = await cookies();
  const acceptLanguage = (await headers()).get('accept-language');
  const locale = pickLocale(jar.get(localeCookie)?.value, acceptLanguage);

  return {
    locale,
    messages: compiledMessages(locale).messages,
    timeZone: pickTimeZone(jar.get(timeZoneCookie)?.value),
  };
});
