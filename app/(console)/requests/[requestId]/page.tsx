import { RequestView } from '@/components/admin/overviews/requests/request-view';
import { subjectViews } from '@/components/admin/overviews/requests/subjects/subject-views';
import { WorkbenchPage } from '@/components/publishing/workbench/workbench-page';
import { loadRequest, type RequestRoute } from '@/components/workflow/review/load-request';
import { Hydrate } from '@/server/entry/console/prefetch';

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
