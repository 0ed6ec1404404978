import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';
import type { RequestRoute } from '@/components/workflow/review/load-request';

export default async function RequestLayout(props: RequestRoute & { children: ReactNode }) {
  const { requestId } = await props.params;

  return (
    <InPlace section="requests" id={requestId}>
      {props.children}
    </InPlace>
  );
}
