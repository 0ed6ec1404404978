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
import { route } from '../route';

export const versions = {
  uploadVersion: route('POST', '/programs/:appid/versions', uploadVersion, {
    status: 201,
    takesZip: true,
  }),
  listVersions: route('GET', '/programs/:appid/versions', listVersions),
  getVersion: route('GET', '/versions/:versionId', getVersion),
  submitVersion: route('POST', '/versions/:versionId/submit', submitVersion),
  withdrawVersion: route('POST', '/versions/:versionId/withdraw', withdrawVersion),
  approveVersion: route('POST', '/versions/:versionId/approve', approveVersion),
  rejectVersion: route('POST', '/versions/:versionId/reject', rejectVersion),
  getEvidence: route('GET', '/versions/:versionId/evidence', getEvidence),
  regatherEvidence: route('POST', '/versions/:versionId/evidence', regatherEvidence),
  getScreenshot: route('GET', '/versions/:versionId/screenshot', getScreenshot, { png: true }),
  listPreviews: route('GET', '/versions/:versionId/previews', listPreviews),
  grantPreview: route('POST', '/versions/:versionId/previews', grantPreview, { status: 201 }),
  revokePreview: route('DELETE', '/versions/:versionId/previews/:previewId', revokePreview),
};
