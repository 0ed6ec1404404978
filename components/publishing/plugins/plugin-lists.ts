import { defineList } from '@/components/ui/table/define-list';

export const directoryList = defineList({});
export const pluginVersionList = defineList({ prefix: 'versions', limit: 10 });
export const dependentList = defineList({ filters: { version: 'text' } });
