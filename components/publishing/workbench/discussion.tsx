import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextareaField } from '@/components/ui/form/text-fields';
import { Remark } from '@/components/workflow/review/request-rounds';
import { type Thread, useBench } from './use-bench';

export type CommentAnchor =
  | { kind: 'general' }
  | { kind: 'line'; file: string; line: number }
  | { kind: 'finding'; key: string }
  | { kind: 'screenshot'; page: string };

/** This version's threads whose anchor has all of these fields. */
export function useThreadsAt(place: Partial<CommentAnchor>): Thread[] {
  const { threads, version } = useBench();
  const isThere = (anchor: Record<string, unknown>) =>
    Object.entries(place).every(([field, value]) => anchor[field] === value);

  return threads.filter(({ versionId, anchor }) => versionId === version.id && isThere(anchor));
}

function Composer({
  onDone,
  ...target
}: {
  anchor?: CommentAnchor;
  replyTo?: string;
  onDone(): void;
}) {
  const t = useTranslations();
  const { requestId } = useBench();
  const comment = useMutation(useTRPC().workbench.comment.mutationOptions());
  const action = t(target.replyTo ? 'workbench.comments.reply' : 'workbench.comments.comment');

  return (
    <Form
      className="gap-2"
      defaultValues={{ body: '' }}
      onSubmit={({ body }) => comment.mutateAsync({ requestId, body, ...target }).then(onDone)}
    >
      {({ fields }) => (
        <>
          <TextareaField field={fields.body} label={action} rows={2} autoFocus required />
          <div className="flex gap-2">
            <SubmitButton size="sm">{t('workbench.comments.send')}</SubmitButton>
            <Button size="sm" onClick={onDone}>
              {t('ui.cancel')}
            </Button>
          </div>
        </>
      )}
    </Form>
  );
}

export function ThreadView({ thread }: { thread: Thread }) {
  const t = useTranslations('workbench.comments');
  const [isReplying, setReplying] = useState(false);

  return (
    <div className="grid grid-cols-1 gap-3">
      {thread.comments.map(({ id, author, body, createdAt }) => (
        <Remark key={id} name={author} action="" when={createdAt} text={body} />
      ))}
      {isReplying ? (
        <Composer replyTo={thread.id} onDone={() => setReplying(false)} />
      ) : (
        <Button size="sm" className="justify-self-start" onClick={() => setReplying(true)}>
          {t('reply')}
        </Button>
      )}
    </div>
  );
}

type Props = {
  threads: Thread[];
  /** Set while a new thread is being written there. */
  anchor?: CommentAnchor;
  onDone(): void;
};

export function Discussion({ threads, anchor, onDone }: Props) {
  if (threads.length === 0 && !anchor) return null;

  return (
    <div className="grid max-w-2xl grid-cols-1 divide-y rounded-lg border bg-surface font-sans text-compact *:p-3">
      {threads.map((thread) => (
        <ThreadView key={thread.id} thread={thread} />
      ))}
      {anchor && <Composer anchor={anchor} onDone={onDone} />}
    </div>
  );
}
