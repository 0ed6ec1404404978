import { KeyRound, RefreshCw } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { toast } from '@/components/ui/toast';
import { useAction } from '@/components/ui/use-action';
import type { KeyRow } from './key-row';
import { KeyUseNotice } from './key-traffic';
import { OverlapField, overlapHoursOf, overlapValue } from './overlap-field';

type Props = {
  /** What the key is called, such as "AppSecret". */
  name: string;
  /** Newest first. With none that works, the button generates one at once. */
  keys: readonly KeyRow[];
  /** How many may work at a time. */
  maxActive?: number;
  /** How a rotation goes for this key. */
  description: string;
  defaultOverlapHours: number | null;
  /** A null `secret` means that there is nothing to reveal, as with a key pair. */
  onRotate: (overlapHours: number | null) => Promise<{ secret: string | null }>;
  env?: (secret: string) => Record<string, string>;
  unavailable?: string | null;
};

/** Generates a first key or rotates one, and reveals the new secret once. */
export function RotateKey(props: Props) {
  const { name, keys, maxActive = 2, description, defaultOverlapHours, onRotate, env } = props;
  const t = useTranslations('keys.rotate');
  const { busy, run } = useAction();
  const [secret, setSecret] = useState<string | null>(null);

  const active = keys.filter((key) => key.active);
  const unavailable = props.unavailable || (active.length >= maxActive && t('full'));

  async function rotate(overlapHours: number | null) {
    const made = await onRotate(overlapHours);

    if (made.secret) setSecret(made.secret);
    else toast.success(t('done'));
  }

  return (
    <>
      {active.length === 0 || busy ? (
        <Button
          variant="primary"
          icon={<KeyRound />}
          aria-label={t('generateNamed', { name })}
          loading={busy}
          unavailable={props.unavailable}
          onClick={() => run(() => rotate(null))}
        >
          {t('generate')}
        </Button>
      ) : (
        <FormDialog
          trigger={
            <Button
              icon={<RefreshCw />}
              aria-label={t('named', { name })}
              unavailable={unavailable}
            >
              {t('action')}
            </Button>
          }
          title={t('named', { name })}
          description={description}
          submitLabel={t('action')}
          defaultValues={{ overlap: overlapValue(defaultOverlapHours) }}
          onSubmit={({ overlap }) => rotate(overlapHoursOf(overlap))}
        >
          {({ fields, values: { overlap } }) => (
            <>
              <OverlapField
                field={fields.overlap}
                hint={overlap === '0' ? t('noOverlap') : undefined}
              />
              {active[0] && <KeyUseNotice of={active[0]} />}
            </>
          )}
        </FormDialog>
      )}

      <SecretDialog
        secret={secret}
        title={t('revealed', { name })}
        label={name}
        env={secret ? env?.(secret) : undefined}
        onClose={() => setSecret(null)}
      />
    </>
  );
}
