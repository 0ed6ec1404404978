import { en } from './en/index';
import type { Locale } from './locales';
import { zhCN } from './zh-CN/index';

export type Messages = typeof en;

export const catalogues: Record<Locale, Messages> = { en, 'zh-CN': zhCN };

declare module 'next-intl' {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}
