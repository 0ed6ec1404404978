'use client';

// biome-ignore lint/style/noRestrictedImports: this is the one place that wraps it
import NextLink from 'next/link';
import type { ComponentProps } from 'react';
import { mayLeaveFor } from './may-leave';

// biome-ignore lint/style/noRestrictedImports: as above
export { useLinkStatus } from 'next/link';

type Props = Omit<ComponentProps<typeof NextLink>, 'href' | 'prefetch' | 'onNavigate'>;

/** Every page is rendered on demand, so a prefetch would cost two requests per link and bring no content. */
export function Link(props: Props & { href: string }) {
  return (
    <NextLink
      {...props}
      prefetch={false}
      onNavigate={(event) => mayLeaveFor(props.href) || event.preventDefault()}
    />
  );
}
