import { ListingEditor } from '@/components/programs/listing/listing-editor';
import { loadProgram, type ProgramRoute, programTitle } from '@/components/programs/load-program';

export const generateMetadata = programTitle('listing');

export default async function ListingPage(route: ProgramRoute) {
  return <ListingEditor program={await loadProgram(route)} />;
}
