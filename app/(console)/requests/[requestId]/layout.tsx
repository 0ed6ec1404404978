import type { ReactNode } from 'react';
import type { RequestRoute } from '@/components/review/load-request';
import { InPlace } from '@/components/shell/console-shell';

export default async function RequestLayout(props: RequestRoute & { children: ReactNode }) {
  const { requestId } = await props.params;

  return (
    <InPlace section="requests" id={requestId}>
      {props.children}
    </InPlace>
  );
}
