import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Link } from './link';

export type Crumb = { label: string; href?: string };

function Breadcrumbs({ items }: { items: readonly Crumb[] }) {
  const t = useTranslations('ui');

  return (
    <nav aria-label={t('breadcrumbs')} className="min-w-0">
      <ol className="flex items-center gap-1 text-compact text-muted">
        {items.map(({ label, href }, index) => (
          <li key={href ?? label} className="flex min-w-0 items-center gap-1">
            {index > 0 && <ChevronRight aria-hidden className="size-3.5 shrink-0" />}
            {href ? (
              <Link href={href} className="truncate rounded-sm py-0.5 hover:text-ink">
                {label}
              </Link>
            ) : (
              <span className="truncate text-ink">{label}</span>
            )}
          </li>
        ))}
      </ol>
    </nav>
  );
}

type Props = {
  title: ReactNode;
  description?: ReactNode;
  breadcrumbs?: readonly Crumb[];
  icon?: ReactNode;
  status?: ReactNode;
  actions?: ReactNode;
};

export function PageHeader({ title, description, breadcrumbs, icon, status, actions }: Props) {
  return (
    <div className="flex min-w-0 flex-col gap-2">
      {breadcrumbs && <Breadcrumbs items={breadcrumbs} />}
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3">
        <div className="flex min-w-0 flex-1 basis-80 items-center gap-3.5">
          {icon}
          <div className="wrap-anywhere min-w-0">
            <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
              <h1 className="font-semibold text-2xl tracking-tight">{title}</h1>
              {status}
            </div>
            {description && <div className="mt-1 max-w-2xl text-muted">{description}</div>}
          </div>
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
    </div>
  );
}
