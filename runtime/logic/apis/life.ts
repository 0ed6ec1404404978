import type { Fields } from '@/runtime/shared/values';
import { copyOf } from '../app';
import type { ApiGroup } from '../callbacks';
import { host } from '../links';
import { signals } from '../listeners';
import { attempt } from '../report';
import { session } from '../session';
import { downloadPackage } from './subpackages';

let updateManager: Fields | undefined;

/** A listener that comes after its event is still called, since programs add theirs one by one. */
function createUpdateManager(): Fields {
  const check = session.hostApis.includes('checkForUpdate')
    ? host.call('invoke', 'checkForUpdate', {}).catch(() => ({ hasUpdate: false }))
    : Promise.resolve({ hasUpdate: false });

  const download = check.then(({ hasUpdate }) =>
    hasUpdate
      ? host.call('invoke', 'downloadUpdate', {}).then(
          () => 'ready',
          () => 'failed',
        )
      : 'none',
  );

  const when = (outcome: string) => (listener: unknown) =>
    void download.then((actual) => actual === outcome && attempt(listener, null));

  return {
    onCheckForUpdate: (listener: unknown) =>
      void check.then((result) => attempt(listener, null, result)),
    onUpdateReady: when('ready'),
    onUpdateFailed: when('failed'),
    applyUpdate: () => when('ready')(() => host.notify('invoke', 'applyUpdate', {})),
  };
}

export const lifeApis: ApiGroup = {
  now: {
    getLaunchOptionsSync: () => copyOf(session.launch),
    getEnterOptionsSync: () => copyOf(session.enter),
    loadSubpackage: downloadPackage('loadSubpackage'),
    preDownloadSubpackage: downloadPackage('preDownloadSubpackage'),

    getUpdateManager() {
      updateManager ??= createUpdateManager();

      return updateManager;
    },

    ...signals.methods('AppShow', 'AppHide', 'AppRoute', 'AppRouteDone'),
    ...signals.methods('Error', 'UnhandledRejection', 'PageNotFound', 'LazyLoadError'),
  },
};
