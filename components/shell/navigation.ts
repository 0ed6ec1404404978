import {
  Blocks,
  Building2,
  House,
  Inbox,
  KeyRound,
  LayoutGrid,
  type LucideIcon,
  MonitorSmartphone,
  ScrollText,
  Send,
  Settings,
  UserRound,
  Users,
} from 'lucide-react';
import type { Messages } from '@/messages/catalogues';
import type { Permission } from '@/server/access/roles';
import type { PlaceKind } from './places';

export type NavEntry = {
  name: keyof Messages['shell']['nav'];
  /** Below the place's own path. */
  path: string;
  icon: LucideIcon;
  needs?: Permission;
  /** Listed under "Manage". */
  manage?: boolean;
  /** Pages outside the place's path that belong to this entry. */
  covers?: string;
};

const managing: NavEntry[] = [
  { name: 'members', path: '/members', icon: Users, manage: true },
  { name: 'audit', path: '/audit', icon: ScrollText, manage: true, needs: 'audit.read' },
  { name: 'settings', path: '/settings', icon: Settings, manage: true, needs: 'settings.manage' },
];

/** The sidebar of each kind of place. The command palette offers the same pages. */
export const navigation: Record<PlaceKind, NavEntry[]> = {
  superapp: [
    { name: 'home', path: '', icon: House },
    { name: 'inbox', path: '/inbox', icon: Inbox, covers: '/requests/' },
    { name: 'programs', path: '/programs', icon: LayoutGrid, covers: '/programs/' },
    { name: 'teams', path: '/teams', icon: Building2 },
    ...managing,
  ],

  team: [
    { name: 'programs', path: '', icon: LayoutGrid, covers: '/programs/' },
    { name: 'requests', path: '/requests', icon: Send, covers: '/requests/' },
    ...managing,
  ],

  platform: [
    { name: 'superapps', path: '', icon: Blocks },
    { name: 'people', path: '/people', icon: Users },
    { name: 'audit', path: '/audit', icon: ScrollText },
  ],

  account: [
    { name: 'profile', path: '', icon: UserRound },
    { name: 'sessions', path: '/sessions', icon: MonitorSmartphone },
    { name: 'tokens', path: '/tokens', icon: KeyRound },
  ],
};
