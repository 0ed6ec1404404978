import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { usePolicyText } from '@/components/publishing/submissions/use-policy-text';
import { Card } from '@/components/ui/card';
import { Checkbox } from '@/components/ui/checkbox';
import { useAction } from '@/components/ui/use-action';
import { useBench } from './use-bench';

function Item({ item, ticked }: { item: string; ticked: boolean }) {
  const { requestId, mayDecide } = useBench();
  const { textOf } = usePolicyText();
  const { run } = useAction();
  const tick = useMutation(useTRPC().submissions.tick.mutationOptions());
  const [wanted, setWanted] = useState<boolean>();

  async function change(on: boolean) {
    setWanted(on);
    await run(() => tick.mutateAsync({ requestId, item, ticked: on }));
    setWanted(undefined);
  }

  return (
    <Checkbox
      label={textOf(item)}
      disabled={!mayDecide}
      checked={wanted ?? ticked}
      onChange={({ target }) => change(target.checked)}
    />
  );
}

export function ChecklistCard() {
  const t = useTranslations('workbench.checklist');
  const { checklist, requiresChecklist } = useBench().desk;
  if (checklist.length === 0) return null;

  return (
    <Card title={t('title')} description={requiresChecklist && t('required')}>
      <div className="wrap-anywhere grid grid-cols-1 gap-2.5 text-compact">
        {checklist.map((entry) => (
          <Item key={entry.item} {...entry} />
        ))}
      </div>
    </Card>
  );
}
