import { defineList } from '@/components/ui/table/define-list';
import { mailStatuses } from '@/server/mail/vocabulary';

export const mailList = defineList({ filters: { status: mailStatuses } });
