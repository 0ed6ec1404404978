'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Button } from './button';
import { Callout } from './callout';
import { CodeBlock } from './code-block';
import { CopyField } from './copy';
import { Dialog, DialogClose } from './dialog';
import { formatEnv } from './format-env';
import { useLeaveGuard } from './use-leave-guard';

type Props = {
  /** The secret or one-time link. The dialog is open while there is one. */
  secret: string | null | undefined;
  title: string;
  /** What the value is called, such as "AppSecret". */
  label: string;
  description?: ReactNode;
  /** Variables for a ready `.env` snippet. */
  env?: Record<string, string>;
  /** Called once closing is confirmed; forget the secret here. */
  onClose: () => void;
  children?: ReactNode;
};

export function SecretDialog({ secret, ...rest }: Props) {
  return secret ? <OpenSecretDialog key={secret} secret={secret} {...rest} /> : null;
}

function OpenSecretDialog(props: Props & { secret: string }) {
  const { secret, title, label, description, env, onClose, children } = props;
  const t = useTranslations('ui');
  const [asking, setAsking] = useState(false);

  // Reloading or leaving would lose the secret just as closing does.
  useLeaveGuard(() => {
    setAsking(true);
    return true;
  });

  return (
    <Dialog
      open
      sticky
      onOpenChange={() => setAsking(true)}
      title={title}
      description={description}
      footer={
        <Button variant="primary" onClick={() => setAsking(true)}>
          {t('done')}
        </Button>
      }
    >
      <Callout tone="warning">{t('secret.once')}</Callout>
      <div className="grid gap-1.5">
        <p className="font-medium text-compact">{label}</p>
        <CopyField value={secret} label={label} className="whitespace-pre-line" />
      </div>
      {env && <CodeBlock title=".env" code={formatEnv(env)} wraps />}
      {children}

      <Dialog
        open={asking}
        onOpenChange={setAsking}
        size="sm"
        title={t('secret.closeTitle')}
        description={t('secret.closeEffect')}
        footer={
          <>
            <DialogClose>
              <Button>{t('secret.back')}</Button>
            </DialogClose>
            <Button variant="primary" onClick={onClose}>
              {t('secret.close')}
            </Button>
          </>
        }
      />
    </Dialog>
  );
}
