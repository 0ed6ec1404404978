import { getRequest, listRequests } from '@/server/overviews/read-requests';
import { approveRequest, rejectRequest, withdrawRequest } from '@/server/review/settle-request';
import { askToExpedite } from '@/server/submissions/expedite';
import { getReviewFigures } from '@/server/submissions/read-figures';
import { listQueue } from '@/server/submissions/read-queue';
import { getStanding } from '@/server/submissions/read-standing';
import { addComment, listThreads } from '@/server/workbench/comments';
import { route } from './route';

export const review = {
  listRequests: route('GET', '/requests', listRequests),
  getRequest: route('GET', '/requests/:requestId', getRequest),
  approveRequest: route('POST', '/requests/:requestId/approve', approveRequest),
  rejectRequest: route('POST', '/requests/:requestId/reject', rejectRequest),
  withdrawRequest: route('POST', '/requests/:requestId/withdraw', withdrawRequest),
  listQueue: route('GET', '/superapps/:superappId/queue', listQueue),
  getReviewFigures: route('GET', '/superapps/:superappId/review-figures', getReviewFigures),
  getStanding: route('GET', '/requests/:requestId/standing', getStanding),
  askToExpedite: route('POST', '/requests/:requestId/expedite', askToExpedite),
  listThreads: route('GET', '/requests/:requestId/comments', listThreads),
  addComment: route('POST', '/requests/:requestId/comments', addComment, { status: 201 }),
};
