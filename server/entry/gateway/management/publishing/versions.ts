import {
  grantPreview,
  listPreviews,
  revokePreview,
} from '@/server/devices/distribution/preview-grants';
import { regatherEvidence } from '@/server/publishing/evidence/gather-evidence';
import { getEvidence, getScreenshot } from '@/server/publishing/evidence/read-evidence';
import {
  approveVersion,
  rejectVersion,
  withdrawVersion,
} from '@/server/publishing/submissions/decide-version';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { getVersion, listVersions } from '@/server/publishing/versions/read-versions';
import { uploadVersion } from '@/server/publishing/versions/upload-version';
import { empty } from '../common-replies';
import { fileRoute, route } from '../route';
import { evidence } from './evidence-replies';
import * as replies from './versions-replies';

export const versions = {
  uploadVersion: route('POST', '/programs/:appid/versions', uploadVersion, replies.versionState, {
    status: 201,
    takesZip: true,
  }),
  listVersions: route('GET', '/programs/:appid/versions', listVersions, replies.versionPage),
  getVersion: route('GET', '/versions/:versionId', getVersion, replies.version),
  submitVersion: route(
    'POST',
    '/versions/:versionId/submit',
    submitVersion,
    replies.submittedVersion,
  ),
  withdrawVersion: route(
    'POST',
    '/versions/:versionId/withdraw',
    withdrawVersion,
    replies.decidedVersion,
  ),
  approveVersion: route(
    'POST',
    '/versions/:versionId/approve',
    approveVersion,
    replies.decidedVersion,
  ),
  rejectVersion: route(
    'POST',
    '/versions/:versionId/reject',
    rejectVersion,
    replies.decidedVersion,
  ),
  getEvidence: route('GET', '/versions/:versionId/evidence', getEvidence, evidence),
  regatherEvidence: route('POST', '/versions/:versionId/evidence', regatherEvidence, empty),
  getScreenshot: fileRoute('/versions/:versionId/screenshot', getScreenshot, { png: true }),
  listPreviews: route('GET', '/versions/:versionId/previews', listPreviews, replies.previews),
  grantPreview: route(
    'POST',
    '/versions/:versionId/previews',
    grantPreview,
    replies.grantedPreview,
    { status: 201 },
  ),
  revokePreview: route('DELETE', '/versions/:versionId/previews/:previewId', revokePreview, empty),
};
