// The entry of dist/runtime/container.js, the one file that a superapp loads.
import { Container } from '@/runtime/container/container';
import type { ContainerOptions } from '@/runtime/container/types';
import { showFeedback } from '@/runtime/storefront/program-feedback';

declare const FRAME_SCRIPT: string;

export { formatMoney } from '@/runtime/shared/money';
export { mountStorefront } from '@/runtime/storefront/storefront';

export function createContainer(options: ContainerOptions): Container {
  return new Container(
    { ...options, server: options.server.replace(/\/+$/, '') },
    FRAME_SCRIPT,
    showFeedback,
  );
}
