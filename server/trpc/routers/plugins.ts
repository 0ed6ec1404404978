import { getPluginApis, savePluginApis } from '@/server/plugins/api-list';
import { requestPlugin, revokePlugin } from '@/server/plugins/grant-use';
import {
  countActiveHosts,
  getVersionPlugins,
  listDependents,
  listPluginVersions,
  listProgramPlugins,
} from '@/server/plugins/read-dependents';
import { getDirectoryEntry, listDirectory } from '@/server/plugins/read-directory';
import {
  reinstatePluginVersion,
  restorePluginVersion,
  suspendPluginVersion,
  takeDownPluginVersion,
} from '@/server/plugins/take-down-version';
import { mutation, query } from '../procedures';

export const pluginRouters = {
  plugins: {
    directory: query(listDirectory),
    entry: query(getDirectoryEntry),
    ofProgram: query(listProgramPlugins),
    ofVersion: query(getVersionPlugins),
    request: mutation(requestPlugin),
    revoke: mutation(revokePlugin),
    versions: query(listPluginVersions),
    dependents: query(listDependents),
    activeHosts: query(countActiveHosts),
    takeDown: mutation(takeDownPluginVersion),
    restore: mutation(restorePluginVersion),
    suspend: mutation(suspendPluginVersion),
    reinstate: mutation(reinstatePluginVersion),
    apis: query(getPluginApis),
    saveApis: mutation(savePluginApis),
  },
};
