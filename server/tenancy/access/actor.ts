import type { TokenScope } from './roles';

export interface ActingToken {
  id: string;
  name: string;
  scopes: TokenScope[];
  /** Set for a program's token, which acts as a developer of that one program. */
  appid: string | null;
}

export interface PersonActor {
  type: 'person';
  personId: string;
  name: string;
  platformAdmin: boolean;
  sessionId?: string;
  /** When the session last proved whose it is. */
  confirmedAt?: Date;
  /** A second factor is required, and this session has none. */
  lacksTwoFactor?: boolean;
  address?: string;
}

export interface TokenActor {
  type: 'token';
  token: ActingToken;
  /** Who made the token, and answers for what it does. */
  personId: string;
  name: string;
  address?: string;
}

export type Actor =
  | PersonActor
  | TokenActor
  | { type: 'system'; address?: undefined }
  | { type: 'device'; userToken: string | undefined; address?: undefined }
  | { type: 'anonymous'; address?: string; forwardedFor?: string };

export const systemActor: Actor = { type: 'system' };

export function personIdOf(actor: Actor): string | null {
  return 'personId' in actor ? actor.personId : null;
}
