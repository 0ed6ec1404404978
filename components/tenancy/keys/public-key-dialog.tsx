import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { CodeBlock } from '@/components/ui/code-block';
import { CopyField } from '@/components/ui/copy';
import { Dialog } from '@/components/ui/dialog';

export function PublicKeyDialog({ kid, jwk, pem }: { kid: string; jwk: unknown; pem: string }) {
  const t = useTranslations('keys.public');

  return (
    <Dialog
      size="lg"
      title={t('title')}
      description={t('description')}
      trigger={
        <Button size="sm" aria-label={t('named', { name: kid })}>
          {t('title')}
        </Button>
      }
    >
      <div className="grid gap-1.5">
        <p className="font-medium text-compact">{t('kid')}</p>
        <CopyField value={kid} label={t('kid')} />
      </div>
      <CodeBlock
        snippets={[
          { label: 'JWK', code: JSON.stringify(jwk, null, 2) },
          { label: 'PEM', code: pem.trim() },
        ]}
      />
    </Dialog>
  );
}
