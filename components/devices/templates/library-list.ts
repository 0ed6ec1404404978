import { defineList } from '@/components/ui/table/define-list';
import { templateKinds } from '@/server/devices/messages/vocabulary';

export const libraryList = defineList({ filters: { kind: templateKinds } });
