import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { paths } from '@/server/core/console-paths';
import type { Program } from './use-program';
import { useRoleRefusal } from './use-role-refusal';

/** It shows nothing while the program's backend takes what is sent to it. */
export function FailingNotice({ program }: { program: Program }) {
  const { appid, roles, failingDeliveries: count } = program;
  const t = useTranslations('programs.failing');
  const refusal = useRoleRefusal(roles, 'program.debug');
  if (count === 0) return null;

  return (
    <Callout
      tone="danger"
      title={t('title', { count })}
      action={
        <Button size="sm" href={paths.failingDeliveries(appid)} unavailable={refusal}>
          {t('show')}
        </Button>
      }
    >
      {t('effect')}
    </Callout>
  );
}
