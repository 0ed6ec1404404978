/** What the key parts show of any key or secret. The server's `withUsage` adds the last three. */
export type KeyRow = {
  id: string;
  /** A secret's last characters. A key without them goes by its id. */
  hint: string | null;
  createdAt: Date;
  endsAt: Date | null;
  revokedAt?: Date | null;
  active: boolean;
  lastUsedAt: Date | null;
  usage: { day: string; uses: number }[];
};

/** The end of a secret, or of a key pair's id, which devices know as its `kid`. */
export function keyName({ id, hint }: KeyRow): string {
  return `…${hint ?? id.slice(-6)}`;
}

export function recentUses({ usage }: KeyRow): number {
  return usage.reduce((sum, { uses }) => sum + uses, 0);
}

/** Keeps "last used" current while someone watches a rotation. */
export const followingKeys = { refetchInterval: 5000 };
