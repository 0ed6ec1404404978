'use client';

import { replaceEqualDeep } from '@tanstack/react-query';
import { FlaskConical } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import {
  createContext,
  type Dispatch,
  type ReactNode,
  type SetStateAction,
  use,
  useLayoutEffect,
  useState,
} from 'react';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { AppShell } from '@/components/ui/shell/app-shell';
import { PlaceBars } from './place-bars';
import { placePath, type Whereabouts } from './places';

const RestoreBanner = dynamic(() => import('@/components/admin/system/restore-banner'));

const MoveContext = createContext<Dispatch<SetStateAction<Whereabouts>> | null>(null);

export function Frame({ start, children }: { start: Whereabouts; children: ReactNode }) {
  const [place, move] = useState(start);
  const { demo, restoreOnHold } = useProfile();

  return (
    <AppShell
      bars={<PlaceBars key={placePath(place)} place={place} />}
      banner={
        restoreOnHold ? (
          <RestoreBanner {...restoreOnHold} />
        ) : (
          demo && <DemoBanner appUrl={demo.appUrl} />
        )
      }
    >
      <MoveContext value={move}>{children}</MoveContext>
    </AppShell>
  );
}

/** Changes the bars before the page is painted, and only if it belongs to another place. */
export function Arrive({ at }: { at: Whereabouts }) {
  const move = use(MoveContext);

  useLayoutEffect(() => move?.((last) => replaceEqualDeep(last, at)), [move, at]);
  return null;
}

function DemoBanner({ appUrl }: { appUrl: string | undefined }) {
  const t = useTranslations('shell');

  return (
    <p className="-mt-2 flex items-center gap-2 rounded-lg bg-subtle px-3 py-1.5 text-muted text-xs sm:-mt-4">
      <FlaskConical aria-hidden className="size-3.5 shrink-0" />
      <span>
        {t('demo')}{' '}
        <a href={appUrl} target="_blank" rel="noreferrer" className="link">
          {t('demoApp')}
        </a>
      </span>
    </p>
  );
}
