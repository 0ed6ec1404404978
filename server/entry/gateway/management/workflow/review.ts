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
import { empty } from '../common-replies';
import { route } from '../route';
import * as replies from './review-replies';

export const review = {
  listRequests: route('GET', '/requests', listRequests, replies.requestPage),
  getRequest: route('GET', '/requests/:requestId', getRequest, replies.request),
  approveRequest: route('POST', '/requests/:requestId/approve', approveRequest, empty),
  rejectRequest: route('POST', '/requests/:requestId/reject', rejectRequest, empty),
  withdrawRequest: route('POST', '/requests/:requestId/withdraw', withdrawRequest, empty),
  listQueue: route('GET', '/superapps/:superappId/queue', listQueue, replies.queue),
  getReviewFigures: route(
    'GET',
    '/superapps/:superappId/review-figures',
    getReviewFigures,
    replies.reviewFigures,
  ),
  getStanding: route(
    'GET',
    '/requests/:requestId/standing',
    getReviewProgress,
    replies.reviewProgress,
  ),
  askToExpedite: route('POST', '/requests/:requestId/expedite', askToExpedite, empty),
  listThreads: route('GET', '/requests/:requestId/comments', listThreads, replies.threads),
  addComment: route('POST', '/requests/:requestId/comments', addComment, replies.addedComment, {
    status: 201,
  }),
};
