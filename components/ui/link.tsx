// biome-ignore lint/style/noRestrictedImports: this is the one place that wraps it
import NextLink from 'next/link';
import type { ComponentProps } from 'react';

// biome-ignore lint/style/noRestrictedImports: as above
export { useLinkStatus } from 'next/link';

/** Every page is rendered on demand, so a prefetch would cost two requests per link and bring no content. */
export function Link(props: Omit<ComponentProps<typeof NextLink>, 'prefetch'>) {
  return <NextLink {...props} prefetch={false} />;
}
