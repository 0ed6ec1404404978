import { boolean } from 'drizzle-orm/pg-core';
import { instant } from '@/server/core/db/columns';

/** The columns that every table of rotated keys has. Only `rotation.ts` changes them. */
export function keyLifeColumns() {
  return {
    /** When its overlap with its successor ends. Null while no end is planned. */
    endsAt: instant(),
    /** Final. A time alone would let a replica whose clock is behind use, and revive, a revoked key. */
    ended: boolean().notNull().default(false),
  };
}

export interface KeyLife {
  endsAt: Date | null;
  ended: boolean;
}

export function isActive({ ended, endsAt }: KeyLife, now: Date): boolean {
  return !ended && (endsAt === null || endsAt > now);
}
