import type { Encoded, PeerMessage } from './peer';
import type { PartChanges, PluginPart } from './plugin-protocol';
import type { HostForLogic, HostForView, ViewForLogic } from './protocol';

export interface HostForGuest extends Pick<HostForLogic, 'invoke' | 'store' | 'report'> {
  tellProgram(message: PeerMessage): Promise<Encoded>;
}

export interface HostForGuestView
  extends Pick<HostForView, 'loadMedia' | 'checkWebView' | 'press' | 'report'> {
  checkApi(api: string): Promise<void>;
}

export interface GuestForHost {
  /** Runs `main`. */
  loadExports(): Encoded;
  answerProgram(message: PeerMessage): Promise<Encoded>;
}

/** `part` is the number of the host's element. */
export interface GuestForView {
  mountPart(part: number, what: PluginPart, changes: PartChanges): void;
  updatePart(part: number, changes: PartChanges): void;
  callPart(part: number, handler: string, argument: unknown): void;
  unmountPart(part: number): void;
}

/** The view's methods that a plug-in has too. */
type Shared =
  | 'apply'
  | 'rendered'
  | 'setStyles'
  | 'openPage'
  | 'showPage'
  | 'closePage'
  | 'invoke'
  | 'measure'
  | 'operate'
  | 'observe'
  | 'unobserve'
  | 'loadBitmap'
  | 'loadBytes'
  | 'operateAudio';

export interface ViewForGuest extends Pick<ViewForLogic, Shared> {
  /** Makes the node `root` the inside of a part. */
  bindPart(part: number, root: number): void;
  emitFromPart(part: number, type: string, detail: unknown, bubbles: boolean): void;
  setPartModel(part: number, name: string, value: unknown): void;
}
