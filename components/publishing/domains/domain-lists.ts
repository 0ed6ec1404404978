import { defineList } from '@/components/ui/table/define-list';
import { domainLists } from '@/server/publishing/domains/vocabulary';

export const ruleList = defineList({ filters: { list: domainLists }, limit: 10 });

export const inUseList = defineList({ prefix: 'used', limit: 10 });
