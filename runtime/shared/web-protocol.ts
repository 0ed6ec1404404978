import { bundleOrigin } from '@/toolchain/compile/web-names';
import type { Boot, EnterOptions, HostForLogic, HostForView, LogicForHost } from './protocol';

export interface PageStart {
  boot: Boot & { launch: EnterOptions };
  files: Map<string, Uint8Array>;
  /** The HTML file, and the address that it is shown under. */
  file: string;
  url: string;
  /** `sessionStorage`, which outlasts a page. */
  session: Record<string, string>;
}

/** A web bundle's page, as the trusted frame around it sees it. */
export interface PageForShell extends Pick<LogicForHost, 'hide' | 'resize' | 'emit' | 'ping'> {
  start(start: PageStart): Promise<void>;
  show(enter: EnterOptions): void;
  /** Undoes one `pushState` or jump to a fragment. False if there is none. */
  stepBack(): boolean;
  /** Why the page is blank, if a script threw and nothing is shown. */
  findFailure(): Promise<{ message: string; stack: string } | null>;
  hasContent(): boolean;
}

/** Everything that a page can reach outside its frame. */
export interface ShellForPage
  extends Pick<HostForLogic, 'invoke' | 'store' | 'report'>,
    Pick<HostForView, 'loadMedia' | 'noteStopped'> {
  open(url: string, replaces: boolean): Promise<void>;
  /** Shows a server's answer to a form, without its scripts. */
  showReply(html: string): void;
  back(): Promise<void>;
  moved(url: string, canStepBack: boolean): void;
  keepSession(session: Record<string, string>): void;
}

/** The path in the package that an address names, if it is one of the bundle's. */
export function bundlePathOf({ origin, pathname }: URL): string | undefined {
  if (origin !== bundleOrigin) return undefined;

  try {
    return decodeURIComponent(pathname.slice(1)).normalize('NFC');
  } catch {
    return pathname.slice(1);
  }
}
