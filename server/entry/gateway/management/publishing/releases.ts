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

export const releases = {
  listReleases: route('GET', '/programs/:appid/releases', listReleases),
  releaseVersion: route('POST', '/versions/:versionId/release', releaseVersion),
  rollBackProgram: route('POST', '/programs/:appid/rollback', rollBackProgram),
  getRollout: route('GET', '/programs/:appid/rollout', getRollout),
  raiseRollout: route('POST', '/programs/:appid/rollout/raise', raiseRollout),
  pauseRollout: route('POST', '/programs/:appid/rollout/pause', pauseRollout),
  resumeRollout: route('POST', '/programs/:appid/rollout/resume', resumeRollout),
  scheduleRollout: route('POST', '/programs/:appid/rollout/schedule', scheduleRollout),
  finishRollout: route('POST', '/programs/:appid/rollout/finish', finishRollout),
  haltRollout: route('POST', '/programs/:appid/rollout/halt', haltRollout),
  dismissRollout: route('POST', '/programs/:appid/rollout/dismiss', dismissRollout),
  listUnhealthyRollouts: route(
    'GET',
    '/superapps/:superappId/unhealthy-rollouts',
    listUnhealthyRollouts,
  ),
};
