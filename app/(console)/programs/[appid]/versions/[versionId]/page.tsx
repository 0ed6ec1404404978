import { notFound } from 'next/navigation';
import { prefetchVersionPath } from '@/components/publishing/versions/prefetch-version-path';
import { VersionView } from '@/components/publishing/versions/version-view';
import { loadProgram } from '@/components/tenancy/programs/load-program';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

type Props = { params: Promise<{ appid: string; versionId: string }> };

async function loadVersion(props: Props) {
  const { versionId } = await props.params;
  const [program, version] = await Promise.all([
    loadProgram(props),
    load((trpc) => trpc.versions.get.queryOptions({ versionId })),
  ]);

  if (version.appid !== program.appid) notFound();
  return { program, version };
}

export async function generateMetadata(props: Props) {
  const { program, version } = await loadVersion(props);
  return { title: `${version.version} · ${program.name}` };
}

export default async function VersionPage(props: Props) {
  const { appid, id: versionId } = (await loadVersion(props)).version;

  await Promise.all([
    prefetchVersionPath(versionId),
    prefetch((trpc) => trpc.versions.previews.queryOptions({ versionId })),
    prefetch((trpc) => trpc.plugins.ofVersion.queryOptions({ versionId })),
  ]);

  return (
    <Hydrate>
      <VersionView appid={appid} versionId={versionId} />
    </Hydrate>
  );
}
