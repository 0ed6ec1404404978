import type { Outputs } from '@/server/console/types';

export type ReviewRequest = Outputs['requests']['get'];

export type SubjectProps = { request: ReviewRequest };
