import { useTranslations } from 'next-intl';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { alwaysRestrictedApis } from '@/server/publishing/apis/vocabulary';

type Api = { name: string; description: string; custom?: boolean };

/** The admin's description of an API, or our own for one that is always restricted. */
export function useApiDescription() {
  const t = useTranslations('apis.builtIn');

  return ({ name, description }: Api) => {
    const builtIn = alwaysRestrictedApis.find((api) => api === name);
    return builtIn ? t(builtIn) : description;
  };
}

export function ApiCell({ api }: { api: Api }) {
  const t = useTranslations('apis');
  const describe = useApiDescription();

  return (
    <div className="py-0.5">
      <span className="flex flex-wrap items-center gap-x-2">
        <code className="font-medium">{api.name}</code>
        {api.custom && <Badge>{t('custom')}</Badge>}
      </span>
      <p className="text-muted text-xs">{describe(api)}</p>
    </div>
  );
}

const tones = {
  pending: 'info',
  granted: 'success',
  rejected: 'danger',
  withdrawn: 'neutral',
  revoked: 'danger',
} as const;

type Grant = { status: keyof typeof tones; reason: string | null };

export function GrantStatus({ grant }: { grant: Grant | null }) {
  const t = useTranslations('apis');
  if (!grant) return <StatusBadge>{t('notAsked')}</StatusBadge>;

  return (
    <div className="py-0.5">
      <StatusBadge tone={tones[grant.status]}>{t(`statuses.${grant.status}`)}</StatusBadge>
      {grant.reason && (
        <p className="wrap-anywhere mt-0.5 max-w-64 text-muted text-xs">{grant.reason}</p>
      )}
    </div>
  );
}
