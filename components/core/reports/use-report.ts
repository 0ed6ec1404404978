import { keepPreviousData, type UseQueryOptions, useQuery } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { useTRPC } from '@/components/core/trpc/client';
import type { Outputs } from '@/server/entry/console/types';
import { parseReportInput, type ReportInput, type Subject } from './report-input';

type Reports = Outputs['programAnalytics'] & Outputs['superappAnalytics'];

export type Report<Name extends keyof Reports> = Reports[Name];
export type ReportProps = { subject: Subject; input: Partial<ReportInput> };

/** The period and the filters that the URL holds. */
export function useReportInput(): ReportInput {
  return parseReportInput(Object.fromEntries(useSearchParams()));
}

type Procedures = Record<keyof Reports, { queryOptions(input: object): unknown }>;

/** Asks the program's or the superapp's router, which name their reports alike. */
export function useReport<Name extends keyof Reports>(
  name: Name,
  { subject, input }: ReportProps,
  refetchInterval = 60_000,
) {
  const trpc = useTRPC();
  const router: unknown = 'appid' in subject ? trpc.programAnalytics : trpc.superappAnalytics;
  const options = (router as Procedures)[name].queryOptions({ ...subject, ...input });

  return useQuery({
    ...(options as UseQueryOptions<Report<Name>>),
    placeholderData: keepPreviousData,
    refetchInterval,
  });
}
