import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { paymentSettings, teamTerms } from './tables';

export async function readPaymentSettings(db: Queryable, superappId: string) {
  const [row] = await db
    .select()
    .from(paymentSettings)
    .where(eq(paymentSettings.superappId, superappId));
  const off = {
    virtualEnabled: false,
    standardEnabled: false,
    currencies: [],
    virtualRate: 0,
    standardRate: 0,
  };
  return row ?? { superappId, ...off };
}

async function readTeamTerms(db: Queryable, teamId: string) {
  const [row] = await db.select().from(teamTerms).where(eq(teamTerms.teamId, teamId));
  return (
    row ?? { teamId, currencies: null, virtualRate: null, standardRate: null, itemsExempt: false }
  );
}

/** The superapp's settings with a team's own terms laid over them. */
export async function termsOf(
  db: Queryable,
  { superappId, teamId }: { superappId: string; teamId: string },
) {
  const [settings, own] = await Promise.all([
    readPaymentSettings(db, superappId),
    readTeamTerms(db, teamId),
  ]);

  return {
    enabled: { virtual: settings.virtualEnabled, standard: settings.standardEnabled },
    rates: {
      virtual: own.virtualRate ?? settings.virtualRate,
      standard: own.standardRate ?? settings.standardRate,
    },
    currencies: own.currencies ?? settings.currencies,
    itemsExempt: own.itemsExempt,
  };
}

export function checkCurrency(currency: string, allowed: string[]): void {
  if (allowed.includes(currency)) return;
  if (allowed.length === 0) throw new Refusal('payment.payment_off', { type: 'virtual' });

  const values = { currencies: allowed.join(', ') };
  throw new Refusal('payment.currency_off', values, { field: 'currency' });
}
