import type { SourcePosition } from '@/toolchain/findings/position';
import {
  componentPermissions,
  isPermission,
  type Permission,
  permissions,
  privateInfoPermission,
  privateInfos,
  requirementsOf,
  scopePermissions,
} from '../apis';
import type { FindingList } from '../findings/list';
import type { Manifest } from '../project/manifest';
import type { JsonField } from '../source/json-field';
import type { Usage } from './usage';

/** Compares what is declared with what is used, and gives the declared permissions. */
export function checkPermissions(
  manifest: Manifest,
  config: JsonField | null,
  usage: Usage,
  findings: FindingList,
): Permission[] {
  const declared = readDeclarations(manifest, config, findings);
  const used = new Set<Permission>();

  const need = (api: string, permission: Permission | null | undefined, place: SourcePosition) => {
    if (!permission) return;

    used.add(permission);
    if (!declared.has(permission)) findings.add('permissionUndeclared', place, { api, permission });
  };

  for (const [api, place] of usage.apis) need(api, requirementsOf(api).permission, place);
  for (const [tag, place] of usage.tags) need(`<${tag}>`, componentPermissions.get(tag), place);

  // A map shows the user's position without any API call.
  if (usage.tags.has('map')) used.add('location.read');

  for (const [permission, place] of declared) {
    if (!used.has(permission) && !usage.hasComputedApi) {
      findings.add('permissionUnused', place, { permission });
    }
  }

  return [...declared.keys()].sort();
}

function readDeclarations(
  manifest: Manifest,
  config: JsonField | null,
  findings: FindingList,
): Map<Permission, SourcePosition> {
  const declared = new Map<Permission, SourcePosition>();

  const declare = (
    name: string,
    permission: Permission | null | undefined,
    place: SourcePosition,
    known: string[],
  ) => {
    if (!permission) {
      findings.add('permissionUnknown', place, { permission: name, known: known.join(', ') });
    } else if (!declared.has(permission)) {
      declared.set(permission, place);
    }
  };

  for (const field of manifest.permissions) {
    const name = field.requiredString()?.trim();

    if (name) declare(name, isPermission(name) ? name : null, field.place, permissions);
  }

  for (const [scope, { place }] of config?.get('permission').entries() ?? []) {
    declare(scope, scopePermissions.get(scope), place, [...scopePermissions.keys()]);
  }

  for (const field of config?.get('requiredPrivateInfos').items() ?? []) {
    const name = field.requiredString();

    if (name) declare(name, privateInfoPermission(name), field.place, privateInfos);
  }

  return declared;
}
