import { isDeepStrictEqual } from 'node:util';
import { and, desc, eq, gt, lt } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import { readEvidence } from '@/server/publishing/evidence/read-evidence';
import { listPinnedPlugins } from '@/server/publishing/plugins/pinned-plugins';
import type { Submitted } from '@/server/publishing/submissions/on-submission';
import { submissionFacts } from '@/server/publishing/submissions/submission-facts';
import { findLastApproved } from '@/server/publishing/versions/last-approved';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { people } from '@/server/tenancy/accounts/tables';
import type { listingOf } from '@/server/tenancy/programs/listing';
import { type ReviewRequest, requests } from '@/server/workflow/review/tables';
import { hasChangedContent } from './changed-content';
import { keyFindings } from './key-findings';
import { acceptedFindings } from './tables';
import type { FindingState } from './vocabulary';

type Listing = ReturnType<typeof listingOf>;
type Snapshot = { listing?: Listing; domains?: string[] };

/** All that is compared between two submitted versions. */
async function describe(platform: Platform, version: Version, request: ReviewRequest) {
  const { facts } = version;
  const { listing, domains = [] }: Snapshot =
    request.status === 'pending'
      ? await submissionFacts(platform.db, version.appid)
      : (request.snapshot ?? {});
  const evidence = await readEvidence(platform.db, version.id);
  const { calls = [], hosts = [] } = evidence.report ?? {};
  const plugins = await listPinnedPlugins(platform.db, version.id);

  return {
    shown: { version, report: evidence.report },
    evidence,
    listing,
    findings: await keyFindings(platform, version, evidence.report),
    size: facts?.packages.reduce((sum, { size }) => sum + size, 0) ?? 0,
    lists: {
      permissions: facts?.permissions ?? [],
      domains,
      hosts: [...(facts?.hosts ?? []), ...hosts.map(({ host }) => host)],
      apis: [...(facts?.apis ?? []), ...calls.map(({ api }) => api)],
      plugins: plugins.map(({ name, version: pinned }) => `${name} ${pinned}`),
      pages: facts?.pages ?? [],
    },
  };
}

type Described = Awaited<ReturnType<typeof describe>>;

function changesOf(after: Described, before: Described | undefined) {
  function listChange(kind: keyof Described['lists']) {
    const [now, then] = [new Set(after.lists[kind]), new Set(before?.lists[kind])];
    const without = (all: Set<string>, others: Set<string>) =>
      [...all].filter((one) => !others.has(one)).sort();

    return { added: without(now, then), removed: without(then, now) };
  }

  const [listing, earlier] = [after.listing, before?.listing];
  const fields = listing && earlier ? (Object.keys(listing) as (keyof Listing)[]) : [];

  return {
    lists: {
      permissions: listChange('permissions'),
      domains: listChange('domains'),
      hosts: listChange('hosts'),
      apis: listChange('apis'),
      plugins: listChange('plugins'),
      pages: listChange('pages'),
    },
    size: { before: before?.size ?? null, after: after.size },
    listing: fields.filter((field) => !isDeepStrictEqual(listing?.[field], earlier?.[field])),
  };
}

/** The program's rejections between the approval that is compared with and this submission, newest first. */
function findRejections(db: Queryable, request: ReviewRequest, since: Date | null | undefined) {
  return db
    .select({
      requestId: requests.id,
      id: versions.id,
      version: versions.version,
      reason: requests.answer,
    })
    .from(requests)
    .innerJoin(versions, eq(versions.id, requests.subjectId))
    .where(
      and(
        eq(requests.teamId, request.teamId),
        eq(versions.appid, request.appid ?? ''),
        eq(requests.status, 'rejected'),
        since ? gt(requests.settledAt, since) : undefined,
        request.settledAt ? lt(requests.settledAt, request.settledAt) : undefined,
      ),
    )
    .orderBy(desc(requests.settledAt))
    .limit(10);
}

async function readAcceptances(db: Queryable, appid: string) {
  const { key, note, createdAt } = acceptedFindings;
  const rows = await db
    .select({ key, note, createdAt, by: people.name })
    .from(acceptedFindings)
    .innerJoin(people, eq(people.id, acceptedFindings.acceptedBy))
    .where(eq(acceptedFindings.appid, appid));

  return new Map(rows.map(({ key: name, ...acceptance }) => [name, acceptance]));
}

/** A submission against the version that was last approved when it was decided, or is now. */
export async function compareSubmission(platform: Platform, { request, version }: Submitted) {
  const approved = await findLastApproved(platform.db, version, request.settledAt);

  const [after, before, acceptances, rejectedBefore] = await Promise.all([
    describe(platform, version, request),
    approved && describe(platform, approved.version, approved.request),
    readAcceptances(platform.db, version.appid),
    findRejections(platform.db, request, approved?.request.settledAt),
  ]);

  const earlier = before?.findings ?? [];
  const keysBefore = new Set(earlier.map(({ key }) => key));
  const identitiesBefore = new Set(earlier.map(({ identity }) => identity));
  const identities = new Set(after.findings.map(({ identity }) => identity));

  const findings = after.findings.map((finding) => {
    const seen = identitiesBefore.has(finding.identity) ? 'changed' : 'new';
    const state: FindingState = keysBefore.has(finding.key) ? 'known' : seen;

    return { ...finding, state, accepted: acceptances.get(finding.key) ?? null };
  });

  // Until this version has been run, what only a run finds is not gone.
  const ranFully = after.evidence.report?.checks.every(({ gap }) => !gap);
  const gone = earlier.filter(
    ({ identity, source }) => !identities.has(identity) && (source === 'checks' || ranFully),
  );

  return {
    baseline: approved && {
      id: approved.version.id,
      version: approved.version.version,
      listing: before?.listing,
      pages: before?.evidence.report?.pages ?? null,
    },
    listing: after.listing,
    evidence: after.evidence,
    changes: changesOf(after, before),
    hasNewContent: !!before && (await hasChangedContent(platform, after.shown, before.shown)),
    findings,
    gone,
    rejectedBefore,
  };
}

export type Comparison = Awaited<ReturnType<typeof compareSubmission>>;
