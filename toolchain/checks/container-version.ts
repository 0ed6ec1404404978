import semver from 'semver';
import { firstContainerVersion, requirementsOf } from '../apis';
import type { FindingList } from '../findings/list';
import type { Usage } from './usage';

/** Gives the declared version or, without one, the first that has every API that is used. */
export function checkContainerVersion(
  declared: string | null,
  usage: Usage,
  findings: FindingList,
): string {
  let derived = firstContainerVersion;

  for (const [api, place] of usage.apis) {
    const needed = requirementsOf(api).since;

    if (semver.gt(needed, derived)) derived = needed;

    if (declared && needed !== firstContainerVersion && semver.gt(needed, declared)) {
      findings.add('containerTooOld', place, { api, needed, declared });
    }
  }

  return declared ?? derived;
}
