import type { Readable } from 'node:stream';
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import type { Actor } from '@/server/access/actor';
import { authenticated } from '@/server/access/authorise';
import { actorFromCookie } from '@/server/accounts/session-cookie';
import { exportProgramDays, exportSuperappDays } from '@/server/analytics/export-days';
import { getSummary } from '@/server/analytics/read-summary';
import { exportAudit, exportPlatformAudit } from '@/server/audit/read-audit';
import { getCrash, listCrashes } from '@/server/crashes/manage-crashes';
import { grantPreview } from '@/server/distribution/preview-grants';
import { importAdvisories } from '@/server/evidence/advisories/manage-advisories';
import { regatherEvidence } from '@/server/evidence/gather-evidence';
import { getEvidence, getScreenshot } from '@/server/evidence/read-evidence';
import { exportItems } from '@/server/items/import/import-items';
import { exportStatementLines, exportStatements } from '@/server/ledger/statements';
import { clientAddress } from '@/server/network/client-address';
import { exportOrders } from '@/server/orders/read-orders';
import type { Platform } from '@/server/platform';
import { createProgram } from '@/server/programs/create-program';
import { getProgram } from '@/server/programs/read-programs';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from '@/server/programs/take-down-program';
import { updateListing } from '@/server/programs/update-listing';
import { Refusal } from '@/server/refusals/refusal';
import { releaseVersion } from '@/server/releases/release-version';
import { rollBackProgram } from '@/server/releases/roll-back-program';
import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
  scheduleRollout,
} from '@/server/rollouts/control-rollout';
import { getRollout } from '@/server/rollouts/read-rollout';
import { actorFromToken } from '@/server/tokens/actor-from-token';
import { approveVersion, rejectVersion, withdrawVersion } from '@/server/versions/decide-version';
import { getVersion, listVersions } from '@/server/versions/read-versions';
import { submitVersion } from '@/server/versions/submit-version';
import { uploadVersion } from '@/server/versions/upload-version';
import { inertContent } from './conditional';
import { bearerOf, operationRoutes } from './operation-routes';

/** A token, or the console's cookie: the console uploads and exports through these routes too. */
function identify(platform: Platform, request: FastifyRequest): Promise<Actor> {
  const address = clientAddress(request.raw, platform.settings);
  if (request.headers.authorization) {
    return actorFromToken(platform, bearerOf(request) ?? '', address);
  }

  const header = (name: string) => request.headers[name]?.toString();
  return actorFromCookie(platform, { method: request.method, header, address });
}

const created = { reply: (result: unknown, reply: FastifyReply) => reply.status(201).send(result) };

function asCsv(name: string) {
  return {
    reply: (content: Readable, reply: FastifyReply) =>
      reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', `attachment; filename="${name}.csv"`)
        .send(content),
  };
}

function archiveOf(request: FastifyRequest) {
  const type = request.headers['content-type'] ?? '';
  if (type.startsWith('multipart/')) throw new Refusal('unsupported.zip_body_expected');
  return { archive: request.raw };
}

export function managementRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    const actorOf = (request: FastifyRequest) => request.getDecorator<Actor>('actor');
    app.decorateRequest('actor', null);
    app.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store').header('x-content-type-options', 'nosniff');
      request.setDecorator('actor', authenticated(await identify(platform, request)));
    });

    const route = operationRoutes(app, platform, actorOf);

    route('POST', '/programs', createProgram, created);
    route('GET', '/programs/:appid', getProgram);
    route('PATCH', '/programs/:appid', updateListing);
    route('POST', '/programs/:appid/rollback', rollBackProgram);
    route('POST', '/programs/:appid/takedown', takeDownProgram);
    route('POST', '/programs/:appid/restore', restoreProgram);
    route('POST', '/programs/:appid/suspend', suspendProgram);
    route('POST', '/programs/:appid/reinstate', reinstateProgram);
    route('GET', '/programs/:appid/versions', listVersions);

    route('GET', '/versions/:versionId', getVersion);
    route('POST', '/versions/:versionId/submit', submitVersion);
    route('POST', '/versions/:versionId/withdraw', withdrawVersion);
    route('POST', '/versions/:versionId/approve', approveVersion);
    route('POST', '/versions/:versionId/reject', rejectVersion);
    route('POST', '/versions/:versionId/release', releaseVersion);
    route('GET', '/versions/:versionId/evidence', getEvidence);
    route('POST', '/versions/:versionId/evidence', regatherEvidence);
    route('GET', '/versions/:versionId/screenshot', getScreenshot, {
      reply: (content, reply) =>
        reply
          .type('image/png')
          .headers({ ...inertContent, 'cache-control': 'private, max-age=86400, immutable' })
          .send(content),
    });
    route('POST', '/versions/:versionId/previews', grantPreview, created);

    route('GET', '/programs/:appid/items.csv', exportItems, asCsv('items'));
    route('GET', '/orders.csv', exportOrders, asCsv('orders'));
    route('GET', '/statements.csv', exportStatements, asCsv('statements'));
    route('GET', '/statement-lines.csv', exportStatementLines, asCsv('statement-lines'));
    route('GET', '/programs/:appid/rollout', getRollout);
    route('POST', '/programs/:appid/rollout/raise', raiseRollout);
    route('POST', '/programs/:appid/rollout/pause', pauseRollout);
    route('POST', '/programs/:appid/rollout/resume', resumeRollout);
    route('POST', '/programs/:appid/rollout/schedule', scheduleRollout);
    route('POST', '/programs/:appid/rollout/finish', finishRollout);
    route('POST', '/programs/:appid/rollout/halt', haltRollout);
    route('POST', '/programs/:appid/rollout/dismiss', dismissRollout);

    route('GET', '/programs/:appid/analytics/summary', getSummary);
    route('GET', '/programs/:appid/analytics.csv', exportProgramDays, asCsv('analytics'));
    route('GET', '/superapps/:superappId/analytics.csv', exportSuperappDays, asCsv('analytics'));
    route('GET', '/programs/:appid/crashes', listCrashes);
    route('GET', '/crashes/:crashId', getCrash);

    route('GET', '/audit.csv', exportAudit, asCsv('audit-log'));
    route('GET', '/platform/audit.csv', exportPlatformAudit, asCsv('platform-audit-log'));

    await app.register(async (uploads) => {
      // The body stays unread until the uploader has been authorised.
      uploads.removeAllContentTypeParsers();
      uploads.addContentTypeParser('*', (_request, _body, done) => done(null));

      const upload = operationRoutes(uploads, platform, actorOf);

      upload('POST', '/programs/:appid/versions', uploadVersion, { ...created, input: archiveOf });
      upload('POST', '/platform/advisories', importAdvisories, { input: archiveOf });
    });
  };
}
