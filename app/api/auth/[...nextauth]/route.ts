import { handlers } from '@/server/console/auth';

export const { GET, POST } = handlers;
