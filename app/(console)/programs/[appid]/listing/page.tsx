import { ListingEditor } from '@/components/programs/listing/listing-editor';
import { loadProgram, type ProgramRoute, programTitle } from '@/components/programs/load-program';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = programTitle('listing');

export default async function ListingPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  return (
    <Hydrate>
      <ListingEditor appid={appid} />
    </Hydrate>
  );
}
