import { createProgram } from '@/server/tenancy/programs/create-program';
import { addVersion } from './versions';

export function pluginFiles(text: string, files = {}) {
  return {
    'plugin.json': { publicComponents: { badge: 'badge' } },
    'badge.js': 'Component({});',
    'badge.wxml': `<view>${text}</view>`,
    ...files,
  };
}

/** A plug-in of the tenant's team with these versions released. It is a tenant to `addVersion`. */
export async function addPlugin(platform, tenant, released: string[]) {
  const listing = { teamId: tenant.teamId, name: 'Test badge', kind: 'plugin' };
  const { appid } = await createProgram(platform, tenant.developer, listing);
  const plugin = { ...tenant, appid, versionIds: {} };

  for (const version of released) {
    const files = pluginFiles(version);
    plugin.versionIds[version] = await addVersion(platform, plugin, version, 'live', files);
  }
  return plugin;
}
