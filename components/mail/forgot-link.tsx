'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { paths } from '@/server/console-paths';

export function ForgotLink() {
  const t = useTranslations('mail.forgot');

  return (
    <Link href={paths.forgot} className="link">
      {t('title')}
    </Link>
  );
}
