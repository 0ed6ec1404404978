import { useTranslations } from 'next-intl';
import { useMoney, useRate } from '@/components/core/i18n/use-money';
import { useOverlapName } from '@/components/tenancy/keys/overlap-field';
import { ProgramIcon } from '@/components/ui/avatar';
import { Bytes } from '@/components/ui/bytes';
import { DateTime } from '@/components/ui/relative-time';
import { templateKinds } from '@/server/devices/messages/vocabulary';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import type { AuditEntry } from './audit-list';

const isTemplateKind = (code: string) => templateKinds.some((kind) => kind === code);

/** Fields whose values are codes, and the message that has each code's word. */
const wordKeys: Record<string, (code: string) => string> = {
  role: (code) => `roles.names.${code}`,
  scopes: (code) => `roles.scopes.${code}.name`,
  status: (code) => `audit.statuses.${code}`,
  kind: (code) => `${isTemplateKind(code) ? 'templates' : 'programs'}.kinds.${code}.name`,
  kinds: (code) => `domains.kinds.${code}`,
  list: (code) => `domains.lists.${code}`,
  use: (code) => `platform.hosts.uses.${code}.name`,
  env: (code) => `orders.envs.${code}`,
  shape: (code) => `payments.delivery.shapes.${code}.name`,
  mode: (code) => `push.modes.${code}.name`,
  category: (code) => `programs.listing.categories.${code}`,
};

const moneyFields = ['amount', 'price'];
const sizeFields = ['mainPackage', 'gameMainPackage', 'total', 'sourceSize'];

/** Entries outlive the code that wrote them, so a code without a word is shown as it is. */
function useWordOr() {
  const t = useTranslations();

  return (key: string | undefined, code: string) =>
    key && t.has(key as never) ? t(key as never) : code;
}

/** An item is recorded under its id. A superapp's key is recorded under its purpose, which has a word in each language. */
export function useTargetName() {
  const wordOr = useWordOr();

  return ({ action, targetName, itemName }: AuditEntry) =>
    itemName ??
    wordOr(action.startsWith('key.') ? `keys.purposes.${targetName}.name` : undefined, targetName);
}

export function FieldName({ field }: { field: string }) {
  return useWordOr()(`audit.fields.${field}`, field);
}

/** `currency` is the one recorded beside the value, if any. */
type ValueProps = { field: string; value: unknown; currency: unknown };

export function FieldValue({ field, value, currency }: ValueProps) {
  const money = useMoney();
  const rate = useRate();
  const t = useTranslations('audit');
  const wordOr = useWordOr();
  const overlapName = useOverlapName();

  if (field === 'overlapHours' && (value === null || typeof value === 'number'))
    return overlapName(value);

  const texts = [value ?? []].flat().map(String).filter(Boolean);
  if (texts.length === 0) return <span className="text-muted">—</span>;

  if (typeof value === 'boolean') return t(value ? 'yes' : 'no');
  if (typeof value === 'number' && sizeFields.includes(field)) return <Bytes value={value} />;
  if (typeof value === 'number' && field.endsWith('Rate')) return rate(value);
  if (typeof value === 'number' && moneyFields.includes(field) && typeof currency === 'string') {
    return money(value, currency);
  }
  if (typeof value === 'string' && field.endsWith('At')) return <DateTime value={value} />;
  if (typeof value === 'string' && field === 'icon') {
    return <ProgramIcon name="" src={iconPath(value)} size="sm" />;
  }

  return texts.map((text) => wordOr(wordKeys[field]?.(text), text)).join(', ');
}
