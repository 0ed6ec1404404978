import { ListingEditor } from '@/components/tenancy/programs/listing/listing-editor';
import {
  loadProgram,
  type ProgramRoute,
  programTitle,
} from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('listing');

export default async function ListingPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  return (
    <Hydrate>
      <ListingEditor appid={appid} />
    </Hydrate>
  );
}
