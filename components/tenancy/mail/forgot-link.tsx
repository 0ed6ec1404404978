'use client';

import { useTranslations } from 'next-intl';
import { Link } from '@/components/ui/link';
import { paths } from '@/server/core/console-paths';

export function ForgotLink() {
  const t = useTranslations('mail.forgot');

  return (
    <Link href={paths.forgot} className="link">
      {t('title')}
    </Link>
  );
}
