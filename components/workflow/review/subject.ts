import type { Outputs } from '@/server/entry/console/types';

export type ReviewRequest = Outputs['requests']['get'];

export type SubjectProps = { request: ReviewRequest };
