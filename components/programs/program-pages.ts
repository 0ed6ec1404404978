import type { Messages } from '@/messages/catalogues';
import type { ProgramKind } from '@/toolchain/report';

/** `path` is below the program's own. */
export type ProgramPage = {
  name: keyof Messages['programs']['pages'];
  path: string;
  only?: ProgramKind;
};

export const programTabs: ProgramPage[] = [
  { name: 'overview', path: '' },
  { name: 'versions', path: '/versions' },
  { name: 'plugins', path: '/plugins', only: 'program' },
  { name: 'dependents', path: '/plugins', only: 'plugin' },
  { name: 'analytics', path: '/analytics' },
  { name: 'crashes', path: '/crashes' },
  { name: 'feedback', path: '/feedback' },
  { name: 'payments', path: '/payments' },
  { name: 'development', path: '/development' },
  { name: 'listing', path: '/listing' },
];

export const paymentPages: ProgramPage[] = [
  { name: 'paymentSetup', path: '/payments' },
  { name: 'items', path: '/payments/items' },
  { name: 'orders', path: '/payments/orders' },
  { name: 'paymentKeys', path: '/payments/keys' },
  { name: 'debugger', path: '/payments/debugger' },
];

export const developmentPages: ProgramPage[] = [
  { name: 'integration', path: '/development' },
  { name: 'keys', path: '/development/keys' },
  { name: 'domains', path: '/development/domains' },
  { name: 'apis', path: '/development/apis' },
  { name: 'messages', path: '/development/messages' },
  { name: 'push', path: '/development/push' },
  { name: 'deliveries', path: '/development/deliveries' },
  { name: 'tokens', path: '/development/tokens' },
];
