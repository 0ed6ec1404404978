import { decideCase } from '@/server/devices/feedback/feedback-case';
import {
  getFeedbackSummary,
  listComplaints,
  listRatings,
} from '@/server/devices/feedback/read-feedback';
import {
  addProgramTemplate,
  listProgramTemplates,
  removeProgramTemplate,
} from '@/server/devices/messages/program-templates';
import {
  createLibraryTemplate,
  listLibrary,
  retireLibraryTemplate,
} from '@/server/devices/messages/template-library';
import { listFailedCalls } from '@/server/devices/openserver/call-failures';
import { getIntegration } from '@/server/devices/openserver/get-integration';
import {
  getPushChannel,
  savePushChannel,
  sendTestPush,
  switchPushChannel,
} from '@/server/devices/push/configure-push';
import { mutation, query } from '../procedures';

export const devicesRouters = {
  templates: {
    library: query(listLibrary),
    create: mutation(createLibraryTemplate),
    retire: mutation(retireLibraryTemplate),
    ofProgram: query(listProgramTemplates),
    add: mutation(addProgramTemplate),
    remove: mutation(removeProgramTemplate),
  },

  push: {
    get: query(getPushChannel),
    save: mutation(savePushChannel),
    switch: mutation(switchPushChannel),
    sendTest: mutation(sendTestPush),
  },

  integration: {
    get: query(getIntegration),
    failedCalls: query(listFailedCalls),
  },

  feedback: {
    summary: query(getFeedbackSummary),
    ratings: query(listRatings),
    complaints: query(listComplaints),
    decide: mutation(decideCase),
  },
};
