import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useFormatter, useTranslations } from 'next-intl';
import { type ReactNode, useEffect } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Checkbox } from '@/components/ui/checkbox';
import { Link } from '@/components/ui/link';
import { Skeleton } from '@/components/ui/skeleton';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';
import type { Role } from '@/server/tenancy/access/roles';
import { StoppingToken } from './stopping-token';

type Effects = Outputs['members']['previewChange'];

/** What stays as it is, though by default it would go with the role. */
type Kept = { keepTeams: string[]; keepWebhooks: { id: string; url: string }[] };
type Keeping = { kept: Kept; onKeep: (kept: Kept) => void };

type Props = Keeping & {
  memberId: string;
  newRole: Role | null;
  /** Gets what the list stands for, to send as `expected.effects`. It follows the choices made here. */
  onShow: (effects: string[]) => void;
};

export const nothingKept: Kept = { keepTeams: [], keepWebhooks: [] };

/** What stops if the member gets `newRole`, or with null is removed. */
export function MembershipEffects({ memberId, newRole: role, onShow, ...keeping }: Props) {
  const t = useTranslations('members.effects');
  const format = useFormatter();
  const errorMessage = useErrorMessage();
  const { data, error } = useQuery(
    useTRPC().members.previewChange.queryOptions(
      { memberId, role, keepTeams: keeping.kept.keepTeams },
      { placeholderData: keepPreviousData, staleTime: 0, gcTime: 0 },
    ),
  );

  useEffect(() => {
    if (data) onShow(data.effects);
  }, [data, onShow]);

  if (!data) {
    return error ? (
      <Callout tone="danger">{errorMessage(error)}</Callout>
    ) : (
      <Skeleton className="h-16" />
    );
  }

  const { teamRoles, tokens, webhooks, previews, invitations, secrets } = data;
  const stops = tokens.length + webhooks.length + previews + invitations.length > 0;

  return (
    <>
      {teamRoles.length > 0 && <TeamRoles teamRoles={teamRoles} removes={!role} {...keeping} />}

      {stops ? (
        <Group title={t('stops')}>
          {tokens.map((token) => (
            <StoppingToken key={token.id} token={token} />
          ))}
          {webhooks.map((webhook) => (
            <StoppingWebhook key={webhook.id} webhook={webhook} {...keeping} />
          ))}
          {previews > 0 && <li>{t('previews', { count: previews })}</li>}
          {invitations.length > 0 && (
            <li>
              {t('invitations', { count: invitations.length, emails: format.list(invitations) })}
            </li>
          )}
        </Group>
      ) : (
        <p className="text-compact text-muted">{t('nothingStops')}</p>
      )}

      {secrets.length > 0 && <KnownSecrets secrets={secrets} />}
    </>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="grid gap-1.5">
      <h3 className="font-medium text-compact">{title}</h3>
      <ul className="wrap-anywhere divide-y rounded-lg border text-compact *:px-3 *:py-2.5">
        {children}
      </ul>
    </section>
  );
}

function TeamRoles({
  teamRoles,
  removes,
  kept,
  onKeep,
}: Pick<Effects, 'teamRoles'> & { removes: boolean } & Keeping) {
  const t = useTranslations('members.effects');
  const roleName = useTranslations('roles.names');

  return (
    <Group title={t(removes ? 'teamsGo' : 'teamsStay')}>
      {teamRoles.map(({ teamId, name, role, isOnlyOwner }) => {
        const label = t('teamRole', { team: name, role: roleName(role) });
        const goes = !kept.keepTeams.includes(teamId);
        const others = kept.keepTeams.filter((id) => id !== teamId);

        return (
          <li key={teamId}>
            {removes ? (
              <Checkbox
                label={label}
                hint={goes && isOnlyOwner && t('onlyOwner')}
                checked={goes}
                onChange={() => onKeep({ ...kept, keepTeams: goes ? [...others, teamId] : others })}
              />
            ) : (
              label
            )}
          </li>
        );
      })}
    </Group>
  );
}

function StoppingWebhook({
  webhook,
  kept,
  onKeep,
}: { webhook: Effects['webhooks'][number] } & Keeping) {
  const { id, name, url, canKeep } = webhook;
  const t = useTranslations('members.effects');
  const isKept = kept.keepWebhooks.some((one) => one.id === id && one.url === url);
  const others = kept.keepWebhooks.filter((one) => one.id !== id);

  return (
    <li className="grid gap-1.5">
      <div>
        <p>{t('webhook', { name })}</p>
        <p className="text-muted">{t('webhookHint', { host: new URL(url).host })}</p>
      </div>
      {canKeep && (
        <Checkbox
          label={t('keepWebhook')}
          checked={isKept}
          onChange={() =>
            onKeep({ ...kept, keepWebhooks: isKept ? others : [...others, { id, url }] })
          }
        />
      )}
    </li>
  );
}

function KnownSecrets({ secrets }: Pick<Effects, 'secrets'>) {
  const t = useTranslations('members.effects');

  return (
    <Callout tone="warning" title={t('known')}>
      <p>{t('knownHint')}</p>
      <ul className="mt-1.5 list-disc pl-4">
        {secrets.map(({ id, kind, name, path }) => (
          <li key={id}>
            <Link href={path} target="_blank" className="link">
              {t(`secrets.${kind}`, { name })}
            </Link>
          </li>
        ))}
      </ul>
    </Callout>
  );
}
