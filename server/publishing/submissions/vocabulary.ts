export const riskLevels = ['high', 'medium', 'low'] as const;
export type RiskLevel = (typeof riskLevels)[number];

/** What raises a submission's risk, and how far. */
export const riskReasons = {
  errors: 'high',
  permissions: 'high',
  rejected_before: 'medium',
  first_version: 'medium',
  warnings: 'medium',
  hosts: 'medium',
  plugins: 'medium',
  not_checked: 'medium',
  apis: 'low',
  content: 'low',
  listing: 'low',
} as const satisfies Record<string, RiskLevel>;

export type RiskReason = { code: keyof typeof riskReasons; count: number };

/** The audit log names it when a version is approved with no person. */
export const automaticRule = 'routine_update';

export const expediteStatuses = ['asked', 'granted', 'declined'] as const;

export const lanes = { expedited: 0, usual: 1 };

/** How a claim left its holder, given who moved it and who has it now. */
export function handoverKind(by: string, to: string | null): 'ended' | 'taken' | 'passed' {
  if (to === null) return 'ended';
  return to === by ? 'taken' : 'passed';
}

export const queueViews = ['mine', 'unclaimed', 'overdue', 'expedite'] as const;
export const queueSorts = ['turn', 'risk'] as const;

/*
 * A checklist item or a rejection reason is its own text. The built-in ones are names that begin
 * with `@`, so that each reader sees them in their own language.
 */
export const builtInChecklist = [
  '@works',
  '@listing',
  '@permissions',
  '@payment',
  '@content',
] as const;

export const builtInReasons = [
  '@broken',
  '@misleading',
  '@privacy',
  '@bypass',
  '@insecure',
  '@forbidden',
  '@no_account',
] as const;

export const figureDays = 30;
