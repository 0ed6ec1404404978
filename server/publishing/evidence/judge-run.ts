import { explainBlank } from '@/runtime/headless/explain-blank';
import { browserMemoryBytes } from '@/runtime/headless/limits';
import type { PageResult } from '@/runtime/headless/run-pages';
import { startTargetMs } from '@/server/core/telemetry/vocabulary';
import { requirementsOf } from '@/toolchain/apis';
import type { ProgramPolicy } from '@/toolchain/checks/policy';
import { type DomainKind, judgeUrl, type Verdict } from '@/toolchain/domains/match';
import type { FindingCode } from '@/toolchain/findings/catalog';
import { createFinding, type Params } from '@/toolchain/findings/create';
import { formatBytes } from '@/toolchain/limits';
import type { Finding, PackageFacts } from '@/toolchain/report';
import type { CodeScan } from './evidence-worker';
import {
  asksForCard,
  findPaymentLink,
  findTransferRequest,
  paymentProviderAt,
} from './payment-signs';
import type { CallEvidence, HostEvidence } from './vocabulary';

/** What a version did, beside what it declared and was granted. */
export interface Observed {
  facts: PackageFacts;
  policy: ProgramPolicy;
  pages: PageResult[];
  scan: CodeScan | null;
}

/** These act on the user's money, clipboard or attention, so they should follow a tap. */
const needsTap = [
  'setClipboardData',
  'getClipboardData',
  'makePhoneCall',
  'navigateToMiniProgram',
  'requestPayment',
  'requestVirtualPayment',
  'requestMidasPaymentGameItem',
];

/** `app.js` runs for every page, and what it does is told once. */
function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const keys = new Set<string>();

  return items.filter((item) => !keys.has(keyOf(item)) && keys.add(keyOf(item)));
}

function scriptOf({ scan }: Observed, page: string): string | null {
  return [`${page}.js`, `${page}.ts`, page].find((path) => scan?.files.includes(path)) ?? null;
}

/** The finding names the page's script, so that it can be opened from there. */
function onPage(observed: Observed, page: string, code: FindingCode, params: Params = {}): Finding {
  return createFinding(code, { page, ...params }, { file: scriptOf(observed, page) });
}

export function judgePages(observed: Observed): Finding[] {
  const thrown = observed.pages.flatMap(({ path, errors, ended }) =>
    ended ? [] : errors.map((error) => ({ page: path, error })),
  );

  const errors = firstOfEach(thrown, ({ error }) => error).map(({ page, error }) => {
    const [, file = '', line] = / \((\S+):(\d+):\d+\)$/.exec(error) ?? [];
    if (!observed.scan?.files.includes(file)) return onPage(observed, page, 'pageError', { error });

    // Without its place in the words, the finding is the same one after lines above it have moved.
    const params = { page, error: error.slice(0, error.lastIndexOf(' (')) };
    return createFinding('pageError', params, { file, line: Number(line) });
  });

  const states = observed.pages.flatMap((page) => {
    const { path, ended, rendered, redirectedTo, absent = [], startMs = 0 } = page;
    const finding = (code: FindingCode, params?: Params) => onPage(observed, path, code, params);

    if (ended === 'memory')
      return finding('pageMemory', { limit: formatBytes(browserMemoryBytes) });
    if (ended === 'stuck') return finding('pageStuck');
    if (!rendered && !redirectedTo) {
      const file = scriptOf(observed, path);
      return explainBlank({ ...page, absent }).map((cause) => ({ ...cause, file }));
    }
    if (startMs <= startTargetMs.download) return [];

    return finding('pageSlow', { seconds: startTargetMs.download / 1000 });
  });

  return [...states, ...errors];
}

export function judgeCalls(observed: Observed) {
  const { facts, policy, pages } = observed;
  const made = pages.flatMap(({ path, conduct }) =>
    (conduct?.calls ?? []).map(({ name, afterTap }) => ({ api: name, page: path, afterTap })),
  );

  const calls = firstOfEach(made, ({ api }) => api).map(({ api, page }): CallEvidence => {
    const { permission } = requirementsOf(api);
    const declared =
      !permission || facts.permissions.includes(permission) ? 'allowed' : 'undeclared';
    const verdict = policy.deniedApis.includes(api) ? 'not_granted' : declared;

    return { api, page, permission, verdict, named: facts.apis.includes(api) };
  });

  const breaches = calls.flatMap(({ api, page, permission, verdict, named }) => {
    const finding = (code: FindingCode, more?: Params) =>
      onPage(observed, page, code, { api, ...more });

    if (verdict === 'not_granted') return finding('callNotGranted');
    if (!permission) return [];
    if (verdict === 'undeclared') return finding('callUndeclared', { permission });

    return named ? [] : finding('callHidden');
  });

  const unasked = firstOfEach(
    made.filter(({ api, afterTap }) => !afterTap && needsTap.includes(api)),
    ({ api }) => api,
  ).map(({ api, page }) => onPage(observed, page, 'callUnasked', { api }));

  return {
    calls: calls.toSorted((a, b) => a.api.localeCompare(b.api)),
    findings: [...breaches, ...unasked],
  };
}

function verdictOf({ domains }: ProgramPolicy, kind: DomainKind | 'media', url: string): Verdict {
  if (kind !== 'media') return judgeUrl(domains, kind, url);

  const asRequest = judgeUrl(domains, 'request', url);
  return asRequest.passes ? asRequest : judgeUrl(domains, 'download', url);
}

const hostFindings = {
  blocked: 'requestBlocked',
  insecure: 'requestInsecure',
  not_listed: 'requestNotListed',
} as const;

export function judgeHosts(observed: Observed) {
  const { facts, policy, pages } = observed;

  const contacts = pages.flatMap(({ path, conduct }) =>
    (conduct?.requests ?? []).flatMap(({ url, kind }): HostEvidence[] => {
      const judged = verdictOf(policy, kind, url);
      if (!('host' in judged)) return [];

      const refusal = judged.reason === 'wrong_scheme' ? 'insecure' : 'not_listed';
      const verdict = judged.passes ? 'listed' : judged.reason === 'blocked' ? 'blocked' : refusal;
      const { host } = judged;

      // A query may hold a key or a token.
      const bare = url.replace(/[?#].*/s, '').slice(0, 300);
      return [{ host, page: path, url: bare, verdict, named: facts.hosts.includes(host) }];
    }),
  );

  const hosts = firstOfEach(contacts, ({ host, verdict }) => `${host} ${verdict}`);
  const findings = hosts.flatMap(({ host, page, verdict }) =>
    verdict === 'listed' ? [] : onPage(observed, page, hostFindings[verdict], { host }),
  );

  return { hosts: hosts.toSorted((a, b) => a.host.localeCompare(b.host)), findings };
}

export function judgePayment(observed: Observed, contacted: HostEvidence[]): Finding[] {
  const { facts, pages, scan } = observed;

  const hosts = [...contacted, ...facts.hosts.map((host) => ({ host, page: null }))];
  const providers = firstOfEach(hosts, ({ host }) => host).flatMap(({ host, page }) => {
    const provider = paymentProviderAt(host);
    if (!provider) return [];

    return page === null
      ? createFinding('paymentHostNamed', { host, provider })
      : onPage(observed, page, 'paymentHost', { host, provider });
  });

  const inCode = (scan?.paymentLinks ?? []).map(({ link, file, line }) =>
    createFinding('paymentLinkNamed', { link }, { file, line }),
  );

  const shown = pages.flatMap(({ path, conduct }) => {
    if (!conduct) return [];

    const { text, copied, requests, fields } = conduct;
    const said = [text, ...copied, ...requests.map(({ url }) => url)].join('\n');
    const link = findPaymentLink(said)?.link;
    const words = findTransferRequest(said);
    const isKnown = scan?.paymentLinks.some((known) => known.link === link);

    return [
      ...(link && !isKnown ? [onPage(observed, path, 'paymentLink', { link })] : []),
      ...(words ? [onPage(observed, path, 'paymentTransfer', { words })] : []),
      ...(asksForCard(fields) ? [onPage(observed, path, 'paymentCardForm')] : []),
    ];
  });

  return [...providers, ...inCode, ...shown];
}
