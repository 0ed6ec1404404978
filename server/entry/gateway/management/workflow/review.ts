import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { askToExpedite } from '@/server/publishing/submissions/expedite';
import { getReviewFigures } from '@/server/publishing/submissions/read-figures';
import { listQueue } from '@/server/publishing/submissions/read-queue';
import { getReviewProgress } from '@/server/publishing/submissions/read-review-progress';
import { addComment, listThreads } from '@/server/publishing/workbench/comments';
import {
  approveRequest,
  rejectRequest,
  withdrawRequest,
} from '@/server/workflow/review/settle-request';
import { route } from '../route';

export const review = {
  listRequests: route('GET', '/requests', listRequests),
  getRequest: route('GET', '/requests/:requestId', getRequest),
  approveRequest: route('POST', '/requests/:requestId/approve', approveRequest),
  rejectRequest: route('POST', '/requests/:requestId/reject', rejectRequest),
  withdrawRequest: route('POST', '/requests/:requestId/withdraw', withdrawRequest),
  listQueue: route('GET', '/superapps/:superappId/queue', listQueue),
  getReviewFigures: route('GET', '/superapps/:superappId/review-figures', getReviewFigures),
  getStanding: route('GET', '/requests/:requestId/standing', getReviewProgress),
  askToExpedite: route('POST', '/requests/:requestId/expedite', askToExpedite),
  listThreads: route('GET', '/requests/:requestId/comments', listThreads),
  addComment: route('POST', '/requests/:requestId/comments', addComment, { status: 201 }),
};
