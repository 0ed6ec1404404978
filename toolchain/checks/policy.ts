import { type DomainPolicy, judgeHost } from '../domains/match';
import { mayPluginCall } from '../plugins/apis';
import type { Project } from '../project/project';
import type { Usage } from './usage';

/** What the superapp lets this program do at the time of the upload. */
export interface ProgramPolicy {
  domains: DomainPolicy;
  /** Restricted APIs for which the program has no grant. */
  deniedApis: string[];
  /** For a plug-in: the superapp's list of what plug-ins may call. */
  pluginApis?: string[];
}

/** Warnings only: domains and grants can be changed with no new upload. */
export function checkPolicy(
  policy: ProgramPolicy,
  usage: Usage,
  hosts: string[],
  { findings, dialect }: Project,
): void {
  const unjudged = new Set(hosts);

  for (const [origin, place] of usage.origins) {
    const host = new URL(origin).hostname;
    if (!unjudged.delete(host)) continue;

    const verdict = judgeHost(policy.domains, host);
    if (verdict === 'blocked') findings.add('hostBlocked', place, { host });
    if (verdict === 'not_listed') findings.add('hostNotListed', place, { host });
  }

  for (const [api, place] of usage.reachedApis(dialect)) {
    if (policy.deniedApis.includes(api)) findings.add('apiNotGranted', place, { api });

    if (policy.pluginApis && !mayPluginCall(policy.pluginApis, api)) {
      findings.add('pluginApiRefused', place, { api });
    }
  }
}
