'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { MessageSquare, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import { AddTemplate } from './add-template';
import { LibraryTable } from './library-table';
import { sendSnippets } from './send-snippets';

type Template = Outputs['templates']['ofProgram'][number];

export function ProgramTemplates({ appid }: { appid: string }) {
  const t = useTranslations('templates');
  const { roles, teamId } = useProgram(appid);
  const refusal = useRoleRefusal(roles, 'program.edit');
  const templates = useSuspenseQuery(useTRPC().templates.ofProgram.queryOptions({ appid })).data;

  function kindOf({ kind, retiredAt }: Template) {
    if (retiredAt) return <StatusBadge tone="danger">{t('retired')}</StatusBadge>;
    return t(`kinds.${kind}.name`);
  }

  return (
    <>
      <Card flush title={t('own')} description={t('ofProgram')}>
        <Table
          label={t('own')}
          rows={templates}
          empty={
            <EmptyState icon={<MessageSquare />} title={t('none')} description={t('noneHint')} />
          }
          columns={[
            {
              header: t('template'),
              cell: ({ title, purpose }) => <TitleCell title={title} subtitle={purpose} />,
            },
            { header: t('kind'), cell: kindOf, folds: true },
            {
              header: t('subscribers'),
              align: 'end',
              hideBelow: 'sm',
              className: 'tabular-nums',
              cell: ({ subscribers }) => t('count', { count: subscribers }),
            },
            {
              header: t('actions'),
              hideHeader: true,
              cell: (template) => (
                <span className="flex items-center gap-1">
                  <HowToSend appid={appid} template={template} />
                  <RemoveTemplate appid={appid} template={template} unavailable={refusal} />
                </span>
              ),
            },
          ]}
        />
      </Card>

      <Section title={t('library')} description={t('libraryHint')}>
        <LibraryTable
          placeId={teamId}
          empty={<EmptyState title={t('emptyLibrary')} description={t('askAdmin')} />}
          columns={[
            {
              header: t('actions'),
              hideHeader: true,
              cell: (template) => (
                <AddTemplate appid={appid} template={template} unavailable={refusal} />
              ),
            },
          ]}
        />
      </Section>
    </>
  );
}

function HowToSend({ appid, template }: { appid: string; template: Template }) {
  const t = useTranslations('templates');
  const { curl, node, program } = sendSnippets(useProgram(appid).publicUrl, template);

  return (
    <Dialog
      size="lg"
      title={template.title}
      description={t('send.description')}
      trigger={
        <Button size="sm" aria-label={t('send.named', { title: template.title })}>
          {t('send.action')}
        </Button>
      }
    >
      <DescriptionList
        items={[
          { label: t('id'), value: <CopyField inline value={template.id} label={t('id')} /> },
          ...template.fields.map(({ key, label, type, options }) => ({
            label: key,
            value: (
              <>
                {label}
                <span className="ml-2 text-compact text-muted">
                  {options?.join(' / ') ?? t(`types.${type}`)}
                </span>
              </>
            ),
          })),
        ]}
      />
      <CodeBlock
        snippets={[
          { label: 'curl', code: curl },
          { label: 'Node.js', code: node },
          { label: t('send.inProgram'), code: program },
        ]}
      />
    </Dialog>
  );
}

function RemoveTemplate(props: { appid: string; template: Template; unavailable: string | null }) {
  const { id, title, subscribers } = props.template;
  const t = useTranslations('templates.remove');
  const remove = useMutation(useTRPC().templates.remove.mutationOptions());

  return (
    <ConfirmDialog
      trigger={
        <Button
          variant="ghost"
          icon={<Trash2 />}
          aria-label={t('named', { title })}
          unavailable={props.unavailable}
          className="w-8 px-0"
        />
      }
      tone="danger"
      title={t('title', { title })}
      effect={t('effect', { subscribers })}
      confirmLabel={t('action')}
      onConfirm={() => remove.mutateAsync({ appid: props.appid, templateId: id })}
      success={t('done')}
    />
  );
}
