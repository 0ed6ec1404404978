import semver from 'semver';
import { parseContainerVersion } from '../apis';
import { storable } from '../findings/create';
import type { FindingList } from '../findings/list';
import type { JsonField } from '../source/json-field';

export interface Manifest {
  id: string | null;
  version: string | null;
  minContainerVersion: string | null;
  permissions: JsonField[];
}

/** What the uploader says that the package is. */
export interface Identity {
  appid?: string;
  version?: string;
}

export function readManifest(
  config: JsonField | null,
  findings: FindingList,
  identity: Identity = {},
): Manifest {
  if (!config) {
    return { id: null, version: null, minContainerVersion: null, permissions: [] };
  }

  const idField = config.get('id');
  const versionField = config.get('version');
  const containerField = config.get('minContainerVersion');

  const id = idField.string()?.trim();
  const version = versionField.stringOrNumber()?.trim();
  const container = containerField.stringOrNumber();
  const minContainerVersion = container === null ? null : parseContainerVersion(container);

  if (id && identity.appid && id !== identity.appid) {
    findings.add('idMismatch', idField.place, { declared: id, actual: identity.appid });
  }

  if (version && identity.version && canonical(version) !== canonical(identity.version)) {
    const params = { declared: version, actual: identity.version };

    findings.add('versionMismatch', versionField.place, params);
  }

  if (container !== null && minContainerVersion === null) {
    const params = { field: containerField.name, value: container };

    findings.add('versionInvalid', containerField.place, params);
  }

  return {
    id: id ? storable(id.slice(0, 200)) : null,
    version: version ? storable(version.slice(0, 200)) : null,
    minContainerVersion,
    permissions: config.get('permissions').items(),
  };
}

function canonical(version: string): string {
  return semver.clean(version) ?? parseContainerVersion(version) ?? version;
}
