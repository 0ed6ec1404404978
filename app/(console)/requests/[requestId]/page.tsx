import { loadRequest, type RequestRoute } from '@/components/review/load-request';
import { RequestView } from '@/components/review/request-view';
import { subjectViews } from '@/components/review/subjects/subject-views';
import { WorkbenchPage } from '@/components/workbench/workbench-page';
import { Hydrate } from '@/server/console/prefetch';

export async function generateMetadata(route: RequestRoute) {
  return { title: (await loadRequest(route)).title };
}

export default async function RequestPage(route: RequestRoute) {
  const request = await loadRequest(route);
  if (request.type === 'version') return <WorkbenchPage request={request} />;

  const Subject = subjectViews[request.type];

  return (
    <Hydrate>
      <RequestView requestId={request.id}>
        <Subject request={request} />
      </RequestView>
    </Hydrate>
  );
}
