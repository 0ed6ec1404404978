import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import { CodeBlock } from '@/components/ui/code-block';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { loginSnippets } from './login-snippets';

/** What is still missing before users can log in, and the code that does it. */
export function LoginCard({ appid }: { appid: string }) {
  const t = useTranslations('integration');
  const trpc = useTRPC();
  const { roles, superappId, secretFrozenAt } = useProgram(appid);

  const { openServerUrl, hasSecret, superappReady } = useSuspenseQuery(
    trpc.integration.get.queryOptions({ appid }),
  ).data;
  const { domains } = useSuspenseQuery(trpc.domains.get.queryOptions({ appid })).data;

  const reachable = domains
    .filter(
      ({ kind, status, blockedBy }) => kind === 'request' && status === 'active' && !blockedBy,
    )
    .map(({ pattern }) => pattern.replace('*', 'api'));

  const steps = [
    {
      title: t('steps.superapp.title'),
      description: t('steps.superapp.description'),
      done: superappReady,
      action: can(roles, 'superapp.keys') && (
        <Button href={`${paths.superapp(superappId)}/backend`}>{t('steps.superapp.action')}</Button>
      ),
    },
    {
      title: t('steps.secret.title'),
      description: t(hasSecret ? 'steps.secret.frozen' : 'steps.secret.description'),
      done: hasSecret && !secretFrozenAt,
      action: <Button href={paths.development(appid, 'keys')}>{t('steps.secret.action')}</Button>,
    },
    {
      title: t('steps.domain.title'),
      description: t('steps.domain.description'),
      done: reachable.length > 0,
      action: (
        <Button href={paths.development(appid, 'domains')}>{t('steps.domain.action')}</Button>
      ),
    },
  ];

  const isReady = steps.every((step) => step.done);
  const code = loginSnippets(openServerUrl, appid, reachable[0] ?? 'api.example.com');

  return (
    <Card
      title={t('login')}
      description={t('loginHint')}
      actions={
        <StatusBadge tone={isReady ? 'success' : 'warning'}>
          {t(isReady ? 'ready' : 'notReady')}
        </StatusBadge>
      }
    >
      <div className="flex flex-col gap-5">
        {!isReady && <Checklist items={steps} />}
        <CodeBlock
          snippets={[
            { label: t('snippets.program'), code: code.program },
            { label: t('snippets.exchangeInNode'), code: code.exchangeInNode },
            { label: t('snippets.exchangeInCurl'), code: code.exchangeInCurl },
            { label: t('snippets.token'), code: code.token },
            { label: t('snippets.phone'), code: code.phone },
          ]}
        />
      </div>
    </Card>
  );
}
