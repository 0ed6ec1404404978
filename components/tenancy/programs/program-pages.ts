import type { Messages } from '@/messages/catalogues';
import type { ProgramKind } from '@/toolchain/report';

/** `path` is below the program's own. */
export type ProgramPage = {
  name: keyof Messages['programs']['pages'];
  path: string;
  only?: ProgramKind[];
};

/** A plug-in logs nobody in and takes no payment, so it has no backend for Atrium to talk to. */
const standalone: ProgramKind[] = ['program', 'game', 'web'];

export function pagesFor(kind: ProgramKind, pages: ProgramPage[]): ProgramPage[] {
  return pages.filter(({ only }) => !only || only.includes(kind));
}

export const programTabs: ProgramPage[] = [
  { name: 'overview', path: '' },
  { name: 'versions', path: '/versions' },
  { name: 'plugins', path: '/plugins', only: ['program'] },
  { name: 'dependents', path: '/plugins', only: ['plugin'] },
  { name: 'analytics', path: '/analytics' },
  { name: 'crashes', path: '/crashes' },
  { name: 'logs', path: '/logs' },
  { name: 'feedback', path: '/feedback', only: standalone },
  { name: 'payments', path: '/payments', only: standalone },
  { name: 'development', path: '/development' },
  { name: 'listing', path: '/listing' },
];

export const analyticsPages: ProgramPage[] = [
  { name: 'traffic', path: '/analytics' },
  { name: 'events', path: '/analytics/events' },
  { name: 'funnels', path: '/analytics/funnels' },
  { name: 'requests', path: '/analytics/requests' },
];

export const paymentPages: ProgramPage[] = [
  { name: 'paymentSetup', path: '/payments' },
  { name: 'items', path: '/payments/items' },
  { name: 'orders', path: '/payments/orders' },
  { name: 'paymentKeys', path: '/payments/keys' },
  { name: 'debugger', path: '/payments/debugger' },
];

export const developmentPages: ProgramPage[] = [
  { name: 'integration', path: '/development', only: standalone },
  { name: 'keys', path: '/development/keys', only: standalone },
  { name: 'domains', path: '/development/domains' },
  { name: 'apis', path: '/development/apis' },
  { name: 'messages', path: '/development/messages', only: standalone },
  { name: 'push', path: '/development/push', only: standalone },
  { name: 'deliveries', path: '/development/deliveries', only: standalone },
  { name: 'tokens', path: '/development/tokens' },
];
