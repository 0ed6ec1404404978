import { useMutation } from '@tanstack/react-query';
import { Ban, CircleCheck, KeyRound, ShieldCheck, ShieldOff, Smartphone } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import type { OneTimeLink } from '@/components/tenancy/members/one-time-link-dialog';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import type { Outputs } from '@/server/entry/console/types';

export type Person = Outputs['platform']['people']['items'][number];

const actions = {
  reset: { icon: <KeyRound />, tone: undefined, change: null },
  resetTwoFactor: { icon: <Smartphone />, tone: 'danger', change: null },
  promote: { icon: <ShieldCheck />, tone: undefined, change: { platformAdmin: true } },
  demote: { icon: <ShieldOff />, tone: 'danger', change: { platformAdmin: false } },
  enable: { icon: <CircleCheck />, tone: undefined, change: { disabled: false } },
  disable: { icon: <Ban />, tone: 'danger', change: { disabled: true } },
} as const;

type Action = keyof typeof actions;

type Props = { person: Person; onResetLink: (link: OneTimeLink) => void };

export function PersonActions({ person, onResetLink }: Props) {
  const { id: personId, name, email } = person;
  const t = useTranslations('platform.people');
  const members = useTranslations('members');
  const trpc = useTRPC();
  const router = useRouter();
  const isSelf = useProfile().id === personId;
  const [asked, setAsked] = useState<Action | null>(null);

  const update = useMutation(trpc.platform.updatePerson.mutationOptions());
  const resetTwoFactor = useMutation(trpc.security.resetTwoFactor.mutationOptions());
  const issueLink = useMutation(trpc.platform.issueResetLink.mutationOptions());

  async function take(action: Action) {
    if (action === 'resetTwoFactor') return resetTwoFactor.mutateAsync({ personId });

    const { change } = actions[action];
    if (!change) return onResetLink({ ...(await issueLink.mutateAsync({ personId })), email });

    await update.mutateAsync({ personId, ...change, expected: {} });
    if (isSelf) router.replace('/');
  }

  const offered: Action[] = [
    'reset',
    ...(person.hasTwoFactor ? (['resetTwoFactor'] as const) : []),
    person.platformAdmin ? 'demote' : 'promote',
    person.disabledAt ? 'enable' : 'disable',
  ];

  return (
    <>
      <DropdownMenu label={members('actionsFor', { name })}>
        {offered.map((action) => (
          <MenuItem
            key={action}
            icon={actions[action].icon}
            tone={actions[action].tone}
            onSelect={() => setAsked(action)}
          >
            {t(`${action}.action`)}
          </MenuItem>
        ))}
      </DropdownMenu>

      {asked && (
        <ConfirmDialog
          open
          onOpenChange={() => setAsked(null)}
          tone={actions[asked].tone}
          title={t(`${asked}.title`, { name })}
          effect={t(`${asked}.effect`)}
          confirmLabel={t(`${asked}.action`)}
          onConfirm={() => take(asked)}
          success={asked === 'reset' ? undefined : t('updated')}
        />
      )}
    </>
  );
}
