import type { Confinement } from '@/runtime/headless/confined-browser';
import type { Library } from '@/toolchain/libraries/identify';
import type { Finding } from '@/toolchain/report';

export const evidenceChecks = ['pages', 'apis', 'hosts', 'payment', 'libraries'] as const;
export type EvidenceCheck = (typeof evidenceChecks)[number];

/** Why a check did not run, or not on everything. The words are under `reasons` in evidence.json. */
export type Gap =
  | { code: 'no_browser' | 'no_sandbox' | 'no_start' }
  | { code: 'timed_out' | 'failed' | 'interrupted' }
  | { code: 'pages_left'; params: { opened: number; all: number } }
  | { code: 'pages_stopped'; params: { count: number } }
  | { code: 'no_advisories' }
  | { code: 'registry_failed'; params: { problem: string } }
  | { code: 'version_unknown'; params: { names: string } };

export interface CheckResult {
  name: EvidenceCheck;
  /** A check with a gap is `not_checked`, even if it found something in the part that it saw. */
  status: 'passed' | 'flagged' | 'not_checked';
  gap: Gap | null;
  findings: Finding[];
}

export interface PageEvidence {
  path: string;
  rendered: boolean;
  errors: string[];
  /** The name that the screenshot route takes. Equal names mean equal pictures. */
  screenshot: string | null;
  startMs: number | null;
  redirectedTo: string | null;
}

export interface CallEvidence {
  api: string;
  /** The first page that called it. */
  page: string;
  permission: string | null;
  verdict: 'allowed' | 'undeclared' | 'not_granted';
  /** Whether the upload checks found its name in the code. */
  named: boolean;
}

export interface HostEvidence {
  host: string;
  page: string;
  /** One address that was asked for, without its query. */
  url: string;
  verdict: 'listed' | 'not_listed' | 'insecure' | 'blocked';
  named: boolean;
}

export const advisorySeverities = ['critical', 'high', 'moderate', 'low', 'unknown'] as const;

export interface Advisory {
  id: string;
  severity: (typeof advisorySeverities)[number];
  summary: string;
  url: string | null;
}

export type LibraryEvidence = Library & { advisories: Advisory[] };

export interface EvidenceReport {
  checks: CheckResult[];
  pages: PageEvidence[];
  calls: CallEvidence[];
  hosts: HostEvidence[];
  libraries: LibraryEvidence[];
  /** Null when no browser ran. */
  confinement: Confinement | null;
}

export const maxAdvisoryFileBytes = 512 * 2 ** 20;
