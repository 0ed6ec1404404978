import { and, desc, eq, inArray, lte, or } from 'drizzle-orm';
import { z } from 'zod';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { storableText } from '@/server/core/db/storable-text';
import { idField, reasonField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { readEvidence } from '@/server/publishing/evidence/read-evidence';
import {
  claimantOf,
  findReviewers,
  nameOf,
  renewClaim,
} from '@/server/publishing/submissions/claims';
import { onSubmission, type Submitted } from '@/server/publishing/submissions/on-submission';
import { findLastApproved } from '@/server/publishing/versions/last-approved';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { operation } from '@/server/tenancy/access/operation';
import { can } from '@/server/tenancy/access/roles';
import { people } from '@/server/tenancy/accounts/tables';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { requests } from '@/server/workflow/review/tables';
import { keyFindings } from './key-findings';
import { readSource, sourceIndexOf } from './source-index';
import { comments } from './tables';
import type { Anchor } from './vocabulary';

const maxCommentsPerVersion = 500;

const anchorField = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('general') }),
  z.object({ kind: z.literal('line'), file: z.string().max(4096), line: z.int().min(1) }),
  z.object({ kind: z.literal('finding'), key: idField }),
  z.object({ kind: z.literal('screenshot'), page: z.string().max(4096) }),
]);

/** Undefined if the version has no such line, finding or page. */
async function resolveAnchor(
  platform: Platform,
  version: Version,
  anchor: z.output<typeof anchorField>,
): Promise<Anchor | undefined> {
  if (anchor.kind === 'general') return anchor;

  if (anchor.kind === 'line') {
    const text = await readSource(platform, await sourceIndexOf(platform, version), anchor.file);
    const code = text?.split('\n')[anchor.line - 1];

    return code === undefined ? undefined : { ...anchor, label: storableText(code.trim(), 200) };
  }

  const { report } = await readEvidence(platform.db, version.id);
  if (anchor.kind === 'screenshot') {
    return report?.pages.some(({ path }) => path === anchor.page) ? anchor : undefined;
  }

  const finding = (await keyFindings(platform, version, report)).find(
    ({ key }) => key === anchor.key,
  );
  return finding && { ...anchor, label: finding.message };
}

/** This version and those sent back since the last approval, whose comments it should answer. */
async function isInThisRound(db: Queryable, { request, version }: Submitted) {
  const approved = await findLastApproved(db, version, request.settledAt);
  const earlier = await db
    .select({ id: requests.id, versionId: requests.subjectId })
    .from(requests)
    .where(
      and(
        eq(requests.teamId, request.teamId),
        eq(requests.appid, version.appid),
        eq(requests.type, 'version'),
        or(eq(requests.status, 'rejected'), eq(requests.status, 'withdrawn')),
        lte(requests.id, request.id),
      ),
    )
    .orderBy(desc(requests.id))
    .limit(10);

  const since = earlier.filter(({ id }) => id > (approved?.request.id ?? ''));
  return inArray(comments.versionId, [version.id, ...since.map(({ versionId }) => versionId)]);
}

export const listThreads = operation({
  input: z.object({ requestId: idField }),
  access: onSubmission('version.preview'),
  async run({ db, ...submitted }) {
    const { id, threadId, anchor, body, createdAt, versionId } = comments;
    const rows = await db
      .select({
        id,
        threadId,
        anchor,
        body,
        createdAt,
        versionId,
        version: versions.version,
        author: people.name,
      })
      .from(comments)
      .innerJoin(people, eq(people.id, comments.authorId))
      .innerJoin(versions, eq(versions.id, versionId))
      .where(await isInThisRound(db, submitted))
      .orderBy(id);

    return rows.flatMap((first) =>
      first.anchor
        ? {
            id: first.id,
            anchor: first.anchor,
            versionId: first.versionId,
            version: first.version,
            comments: rows
              .filter((row) => row.threadId === first.id)
              .map((row) => ({
                id: row.id,
                author: row.author,
                body: row.body,
                createdAt: row.createdAt,
              })),
          }
        : [],
    );
  },
});

/** The team hears of every comment. Of the reviewers, those who have had a hand in the submission. */
async function findReaders(db: Queryable, submitted: Submitted, threadId: string, now: Date) {
  const { request, submission } = submitted;
  const writers = await db
    .select({ id: comments.authorId })
    .from(comments)
    .where(eq(comments.threadId, threadId));
  const involved = [claimantOf(submission, now), request.settledBy, ...writers.map(({ id }) => id)];

  return [
    ...(await findHolders(db, request, 'version.submit')),
    ...(await findReviewers(db, request.superappId)).filter((id) => involved.includes(id)),
  ];
}

/** Opens a thread at `anchor`, or answers in the thread `replyTo`. */
export const addComment = operation({
  input: z.object({
    requestId: idField,
    body: reasonField,
    anchor: anchorField.default({ kind: 'general' }),
    replyTo: idField.optional(),
  }),
  access: onSubmission('version.comment'),
  async run({ platform, db, input, personId, roles, transact, ...submitted }) {
    const { request, version } = submitted;
    const id = newId('cmt');

    const [thread] = input.replyTo
      ? await db
          .select()
          .from(comments)
          .where(and(eq(comments.id, input.replyTo), await isInThisRound(db, submitted)))
      : [{ threadId: id, versionId: version.id }];
    const anchor = input.replyTo ? null : await resolveAnchor(platform, version, input.anchor);
    if (!thread || anchor === undefined) throw new Refusal('conflict.anchor_gone');

    const { threadId, versionId } = thread;
    if ((await db.$count(comments, eq(comments.versionId, versionId))) >= maxCommentsPerVersion) {
      throw new Refusal('conflict.too_many_comments', { most: maxCommentsPerVersion });
    }

    await transact(async (write) => {
      const comment = { id, threadId, versionId, anchor, body: input.body };
      await write.tx
        .insert(comments)
        .values({ ...comment, authorId: personId, createdAt: write.now });
      if (can(roles, 'version.decide')) await renewClaim(write, submitted, personId);

      await notify(write, await findReaders(write.tx, submitted, threadId, write.now), {
        type: 'review_comment',
        params: { title: request.title, by: await nameOf(write.tx, personId) },
        path: `${paths.request(request.id)}#comments`,
        subjectId: threadId,
      });
    });

    return { id, threadId };
  },
});
