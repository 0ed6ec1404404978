import { skipToken, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';
import type { DomainKind } from '@/toolchain/domains/match';
import { domainKinds } from '@/toolchain/domains/match';

type Question = { url: string; kind: DomainKind };
const blank: Question = { url: '', kind: 'request' };

type Answer = Outputs['domains']['explain'];

/** For one program, or for any program that has no domains of its own. */
type Props = { appid: string; superappId?: never } | { superappId: string; appid?: never };

/** "Would this URL pass?" The answer is a query, so it follows changes to the lists. */
export function UrlCheck({ appid, superappId }: Props) {
  const t = useTranslations('domains');
  const trpc = useTRPC();
  const errorMessage = useErrorMessage();
  const [question, setQuestion] = useState<Question | null>(null);

  const forOne = useQuery(
    trpc.domains.explain.queryOptions(question && appid ? { appid, ...question } : skipToken),
  );
  const forAll = useQuery(
    trpc.domainRules.explain.queryOptions(
      question && superappId ? { superappId, ...question } : skipToken,
    ),
  );
  const { data: answer, error, isLoading, refetch } = appid ? forOne : forAll;

  function ask(values: Question) {
    if (values.url === question?.url && values.kind === question.kind) return refetch();
    setQuestion(values);
  }

  return (
    <Card title={t('check.title')} description={t(appid ? 'check.forProgram' : 'check.forAll')}>
      <Form defaultValues={blank} onSubmit={ask}>
        {({ fields }) => (
          <div className="grid items-start gap-3 sm:grid-cols-[minmax(0,1fr)_9rem_auto]">
            <TextField
              field={fields.url}
              label={t('check.url')}
              placeholder="https://api.example.com/v1/orders"
              maxLength={2000}
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              required
              mono
            />
            <SelectField
              field={fields.kind}
              label={t('kind')}
              options={domainKinds.map((value) => ({ value, label: t(`kinds.${value}`) }))}
            />
            <SubmitButton variant="secondary" loading={isLoading} className="h-9 sm:mt-6.5">
              {t('check.action')}
            </SubmitButton>
          </div>
        )}
      </Form>

      <div role="status" className="not-empty:mt-4">
        {error ? (
          <Callout tone="danger">{errorMessage(error)}</Callout>
        ) : (
          answer && <Explanation answer={answer} />
        )}
      </div>
    </Card>
  );
}

function Explanation({ answer: { url, verdict, waitingOn } }: { answer: Answer }) {
  const t = useTranslations('domains');
  const facts = { host: '', rule: '', scheme: '', ...verdict, passes: '' };
  const kind = 'kind' in verdict ? t(`kinds.${verdict.kind}`) : '';

  return (
    <Callout
      tone={verdict.passes ? 'success' : 'danger'}
      title={t(verdict.passes ? 'check.passes' : 'check.refused', { url })}
    >
      <p>
        {waitingOn
          ? t('check.waitingOn', waitingOn)
          : t(`check.reasons.${verdict.reason}`, { ...facts, kind })}
      </p>
    </Callout>
  );
}
