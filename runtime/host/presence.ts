import type { Sheets } from './sheets';
import type { HostContext } from './types';

/** What the calls that take over the screen need of the running program. */
export interface Presence extends HostContext {
  sheets: Sheets;
  language: string;
  checkGrant(api: string): void;
  /** Also the API's permission, for which the user is asked if need be. */
  checkApi(api: string): Promise<void>;
  isInFront(): boolean;
  /** The listener hears each time that the program leaves the front, comes back or closes. */
  followFront(listener: () => unknown): void;
  /** Whether the user has touched the program since this was last asked. */
  takeTap(): Promise<boolean>;
}

export function requireFront({ isInFront }: Presence): void {
  if (!isInFront()) throw new Error('the program is in the background');
}

/** Each tap allows one call, so a program cannot ask again and again. */
export async function requireTap(presence: Presence): Promise<void> {
  requireFront(presence);

  if (!(await presence.takeTap())) throw new Error('can only be invoked by user TAP gesture');
}
