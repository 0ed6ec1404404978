import { defineList } from '@/components/ui/table/define-list';
import { mailStatuses } from '@/server/tenancy/mail/vocabulary';

export const mailList = defineList({ filters: { status: mailStatuses } });
