import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { isChangedMeanwhile } from '@/components/ui/failure';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { Edits } from '@/components/ui/form/use-edits';
import type { Role } from '@/server/tenancy/access/roles';
import { RoleField } from './member-fields';
import type { Member, MemberPlace } from './member-list';
import { MembershipEffects, nothingKept } from './membership-effects';

type Props = { member: Member; onClose: () => void };

/** A changed list stops the change only once, or a member could stay by making token after token. */
function useShownEffects() {
  const [effects, setEffects] = useState<string[]>([]);
  const [wasStopped, setStopped] = useState(false);

  async function confirm(send: (effects: string[] | undefined) => Promise<unknown>) {
    try {
      await send(wasStopped ? undefined : effects);
    } catch (error) {
      if (isChangedMeanwhile(error)) setStopped(true);
      throw error;
    }
  }

  return { setEffects, confirm };
}

export function ChangeRoleDialog({ member, kind, onClose }: Props & Pick<MemberPlace, 'kind'>) {
  const t = useTranslations('members.change');
  const router = useRouter();
  const isSelf = useProfile().id === member.personId;
  const change = useMutation(useTRPC().members.changeRole.mutationOptions());
  const [kept, setKept] = useState(nothingKept);
  const { setEffects, confirm } = useShownEffects();

  async function changeRole({ role }: { role: Role }, { expected }: Edits<{ role: Role }>) {
    if (role === member.role) return;

    await confirm((effects) =>
      change.mutateAsync({
        memberId: member.id,
        role,
        expected: { ...expected, effects },
        keepWebhooks: kept.keepWebhooks,
      }),
    );
    if (isSelf) router.refresh();
  }

  return (
    <FormDialog
      open
      onOpenChange={onClose}
      title={t('title', { name: member.name })}
      submitLabel={t('action')}
      stored={{ role: member.role }}
      defaultValues={{ role: member.role }}
      onSubmit={changeRole}
      success={t('done')}
    >
      {({ fields, values: { role } }) => (
        <>
          <RoleField field={fields.role} kind={kind} />
          {role !== member.role && (
            <MembershipEffects
              memberId={member.id}
              newRole={role}
              kept={kept}
              onKeep={setKept}
              onShow={setEffects}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

export function RemoveMemberDialog({ member, onClose }: Props) {
  const t = useTranslations('members.remove');
  const router = useRouter();
  const isSelf = useProfile().id === member.personId;
  const removal = useMutation(useTRPC().members.remove.mutationOptions());
  const [kept, setKept] = useState(nothingKept);
  const { setEffects, confirm } = useShownEffects();

  async function remove() {
    await confirm((effects) =>
      removal.mutateAsync({ memberId: member.id, ...kept, expected: { effects } }),
    );
    if (isSelf) router.replace('/');
  }

  return (
    <FormDialog
      open
      onOpenChange={onClose}
      tone="danger"
      title={t('title', { name: member.name })}
      description={t(isSelf ? 'ownEffect' : 'effect')}
      submitLabel={t('action')}
      defaultValues={{}}
      onSubmit={remove}
      success={t('done')}
    >
      <MembershipEffects
        memberId={member.id}
        newRole={null}
        kept={kept}
        onKeep={setKept}
        onShow={setEffects}
      />
    </FormDialog>
  );
}
