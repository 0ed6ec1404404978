'use client';

import { Languages, Monitor, Moon, Sun, SunMoon } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useLocale, useTranslations } from 'next-intl';
import { useTheme } from 'next-themes';
import { savePreference } from '@/components/ui/preference-cookie';
import { type Locale, localeCookie, locales } from '@/messages/locales';
import { Button } from '../button';
import { DropdownMenu, MenuChoices } from '../dropdown-menu';

// Each in its own language, so that it can be found from any other.
const languageNames: Record<Locale, string> = { en: 'English', 'zh-CN': '简体中文' };

/** Items for a `DropdownMenu`. */
export function ThemeMenu() {
  const t = useTranslations('ui.shell');
  const { theme, setTheme } = useTheme();

  const options = [
    { value: 'system', label: t('system'), icon: <Monitor /> },
    { value: 'light', label: t('light'), icon: <Sun /> },
    { value: 'dark', label: t('dark'), icon: <Moon /> },
  ];

  return <MenuChoices label={t('theme')} options={options} value={theme} onChange={setTheme} />;
}

/** Items for a `DropdownMenu`. */
export function LanguageMenu() {
  const t = useTranslations('ui.shell');
  const locale = useLocale();
  const router = useRouter();

  function choose(next: string) {
    savePreference(localeCookie, next);
    router.refresh();
  }

  const options = locales.map((value) => ({ value, label: languageNames[value], lang: value }));
  return <MenuChoices label={t('language')} options={options} value={locale} onChange={choose} />;
}

/** Both menus, for pages that have no user menu. */
export function PreferenceButtons() {
  const t = useTranslations('ui.shell');
  const locale = useLocale();

  return (
    <div className="flex gap-1">
      <DropdownMenu
        trigger={
          <Button variant="ghost" icon={<Languages />}>
            {languageNames[locale]}
          </Button>
        }
      >
        <LanguageMenu />
      </DropdownMenu>
      <DropdownMenu
        trigger={
          <Button variant="ghost" icon={<SunMoon />}>
            {t('theme')}
          </Button>
        }
      >
        <ThemeMenu />
      </DropdownMenu>
    </div>
  );
}
