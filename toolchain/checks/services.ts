import type { FindingList } from '../findings/list';
import type { Usage } from './usage';

/** Names what the code needs of WeChat's own servers, which no superapp has. */
export function checkServices({ apis }: Usage, findings: FindingList): void {
  const [api, place] = [...apis].find(([name]) => name.startsWith('cloud.')) ?? [];

  if (api && place) findings.add('cloudUsed', place, { api });
}
