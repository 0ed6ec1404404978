import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
  scheduleRollout,
} from '@/server/publishing/releases/control-rollout';
import { listReleases } from '@/server/publishing/releases/read-releases';
import { getRollout, listUnhealthyRollouts } from '@/server/publishing/releases/read-rollout';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import { route } from '../route';
import * as replies from './releases-replies';

export const releases = {
  listReleases: route('GET', '/programs/:appid/releases', listReleases, replies.releasePage),
  releaseVersion: route('POST', '/versions/:versionId/release', releaseVersion, replies.release),
  rollBackProgram: route('POST', '/programs/:appid/rollback', rollBackProgram, replies.release),
  getRollout: route('GET', '/programs/:appid/rollout', getRollout, replies.rollout),
  raiseRollout: route('POST', '/programs/:appid/rollout/raise', raiseRollout, replies.rollout),
  pauseRollout: route('POST', '/programs/:appid/rollout/pause', pauseRollout, replies.rollout),
  resumeRollout: route('POST', '/programs/:appid/rollout/resume', resumeRollout, replies.rollout),
  scheduleRollout: route(
    'POST',
    '/programs/:appid/rollout/schedule',
    scheduleRollout,
    replies.rollout,
  ),
  finishRollout: route('POST', '/programs/:appid/rollout/finish', finishRollout, replies.rollout),
  haltRollout: route('POST', '/programs/:appid/rollout/halt', haltRollout, replies.rollout),
  dismissRollout: route(
    'POST',
    '/programs/:appid/rollout/dismiss',
    dismissRollout,
    replies.rollout,
  ),
  listUnhealthyRollouts: route(
    'GET',
    '/superapps/:superappId/unhealthy-rollouts',
    listUnhealthyRollouts,
    replies.unhealthyRollouts,
  ),
};
