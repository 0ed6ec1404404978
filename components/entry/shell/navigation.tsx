import {
  Activity,
  Blocks,
  BookOpen,
  Building2,
  ChartLine,
  ClipboardCheck,
  CreditCard,
  Globe,
  House,
  Inbox,
  KeyRound,
  LayoutGrid,
  LockKeyhole,
  Mail,
  MessageSquare,
  MonitorSmartphone,
  Network,
  PlugZap,
  Puzzle,
  ScrollText,
  Send,
  Settings,
  ShieldAlert,
  ShieldCheck,
  UserRound,
  Users,
  Webhook,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Messages } from '@/messages/catalogues';
import type { Permission } from '@/server/tenancy/access/roles';
import type { PlaceKind } from './places';

export type NavEntry = {
  name: keyof Messages['shell']['nav'];
  /** Below the place's own path. */
  path: string;
  icon: ReactNode;
  needs?: Permission;
  /** Listed under "Manage". */
  manage?: boolean;
  /** Pages outside the place's path that belong to this entry. */
  covers?: string;
};

const managing: NavEntry[] = [
  {
    name: 'webhooks',
    path: '/webhooks',
    icon: <Webhook />,
    manage: true,
    needs: 'settings.manage',
  },
  { name: 'members', path: '/members', icon: <Users />, manage: true },
  { name: 'audit', path: '/audit', icon: <ScrollText />, manage: true, needs: 'audit.read' },
  {
    name: 'settings',
    path: '/settings',
    icon: <Settings />,
    manage: true,
    needs: 'settings.manage',
  },
];

const payments: NavEntry = {
  name: 'payments',
  path: '/payments',
  icon: <CreditCard />,
  needs: 'orders.read',
  covers: '/orders/',
};

const connecting: NavEntry[] = [
  { name: 'domains', path: '/domains', icon: <Globe />, manage: true },
  { name: 'apis', path: '/apis', icon: <ShieldCheck />, manage: true },
  { name: 'messages', path: '/messages', icon: <MessageSquare />, manage: true },
  { name: 'keys', path: '/keys', icon: <KeyRound />, manage: true, needs: 'superapp.keys' },
  { name: 'backend', path: '/backend', icon: <PlugZap />, manage: true, needs: 'superapp.keys' },
];

/** The sidebar of each kind of place. The command palette offers the same pages. */
export const navigation: Record<PlaceKind, NavEntry[]> = {
  superapp: [
    { name: 'home', path: '', icon: <House /> },
    { name: 'inbox', path: '/inbox', icon: <Inbox />, covers: '/requests/' },
    { name: 'reviews', path: '/reviews', icon: <ClipboardCheck /> },
    { name: 'programs', path: '/programs', icon: <LayoutGrid />, covers: '/programs/' },
    { name: 'plugins', path: '/plugins', icon: <Puzzle /> },
    { name: 'teams', path: '/teams', icon: <Building2 /> },
    { name: 'analytics', path: '/analytics', icon: <ChartLine /> },
    payments,
    ...connecting,
    ...managing,
  ],

  team: [
    { name: 'programs', path: '', icon: <LayoutGrid />, covers: '/programs/' },
    { name: 'plugins', path: '/plugins', icon: <Puzzle /> },
    { name: 'requests', path: '/requests', icon: <Send />, covers: '/requests/' },
    payments,
    ...managing,
  ],

  platform: [
    { name: 'superapps', path: '', icon: <Blocks /> },
    { name: 'people', path: '/people', icon: <Users /> },
    { name: 'mail', path: '/mail', icon: <Mail /> },
    { name: 'signIn', path: '/sign-in', icon: <LockKeyhole /> },
    { name: 'hosts', path: '/hosts', icon: <Network /> },
    { name: 'advisories', path: '/advisories', icon: <ShieldAlert /> },
    { name: 'system', path: '/system', icon: <Activity /> },
    { name: 'audit', path: '/audit', icon: <ScrollText /> },
  ],

  account: [
    { name: 'profile', path: '', icon: <UserRound /> },
    { name: 'security', path: '/security', icon: <LockKeyhole /> },
    { name: 'sessions', path: '/sessions', icon: <MonitorSmartphone /> },
    { name: 'tokens', path: '/tokens', icon: <KeyRound /> },
    { name: 'apiReference', path: '/api', icon: <BookOpen /> },
  ],
};
