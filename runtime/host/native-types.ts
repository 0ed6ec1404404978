import type { Region } from '@/runtime/shared/protocol';

/*
 * The native calls whose requests and replies the host checks. Both hold only JSON values and
 * `Uint8Array`, so they can cross a channel to native code. A hook whose user gives up throws an
 * error with the message `cancel`.
 */

type Hook<Request, Reply> = (request: Request) => Reply | Promise<Reply>;

/** Shows one of the host's sheets, and rejects with `cancel` unless the user agrees. */
export type Confirm = (
  purpose: 'open' | 'share' | 'copy' | 'save',
  ...lines: string[]
) => Promise<void>;

/** `confirm` is for a hook that has no sheet of its own. */
type AskingHook<Request> = (request: Request, confirm: Confirm) => unknown;

/** In degrees, and in the coordinate system of the superapp's maps. */
export interface Point {
  latitude: number;
  longitude: number;
}

export interface NamedPoint extends Point {
  name: string;
  address: string;
}

export const scanTypes = ['barCode', 'qrCode', 'wxCode', 'datamatrix', 'pdf417'] as const;

export interface ScanRequest {
  onlyFromCamera: boolean;
  scanType: (typeof scanTypes)[number][];
}

export interface ScannedCode {
  result: string;
  /** Such as `QR_CODE` or `EAN_13`. */
  scanType: string;
  charSet?: string;
  /** In Base64. Without it, the program gets the UTF-8 of `result`. */
  rawData?: string;
  /** The page, if the code is one of this program's. */
  path?: string;
}

/** The three levels are the country's own, largest first. */
export interface PostalAddress {
  userName: string;
  telNumber: string;
  /** The street and the house. */
  detailInfo: string;
  provinceName?: string;
  cityName?: string;
  countyName?: string;
  streetName?: string;
  detailInfoNew?: string;
  postalCode?: string;
  nationalCode?: string;
}

export const documentTypes = ['doc', 'docx', 'xls', 'xlsx', 'ppt', 'pptx', 'pdf'] as const;

export interface DocumentRequest {
  bytes: Uint8Array;
  /** Has no folder, and ends in `fileType`. */
  fileName: string;
  fileType: (typeof documentTypes)[number];
  /** Whether the user may pass the document on. */
  showMenu: boolean;
}

export interface ShareRequest {
  appid: string;
  title: string;
  /** The superapp's launch link with `appid`, `page` and `query`, which `openLink` reads. */
  link: string;
  path: string;
  query: string;
  /** The picture that the program chose, if it could be loaded. */
  image?: Uint8Array;
}

export interface AdRequest {
  appid: string;
  adUnitId: string;
  kind: 'rewarded' | 'interstitial' | 'banner';
}

export interface LoadedAd {
  /** Comes back in `showAd`. The program never sees it. */
  adId: string;
  /** A banner's picture, which the runtime draws at the width that the program gives it. */
  image?: Uint8Array;
  /** What the picture says, for those who cannot see it. */
  text?: string;
}

export interface TypedNativeCalls {
  scanCode: Hook<ScanRequest, ScannedCode>;
  chooseAddress: Hook<Record<string, never>, PostalAddress>;
  /** The request holds the point to start at, if the program names one. */
  chooseLocation: Hook<Partial<Point>, NamedPoint>;
  openLocation: Hook<NamedPoint & { scale: number }, unknown>;
  openDocument: AskingHook<DocumentRequest>;
  /** Lets the user choose where the link goes. It needs `launchLink` too. */
  shareAppMessage: AskingHook<ShareRequest>;
  /** The regions directly within the one whose code is `parent`. Null asks for the largest. */
  getRegions: Hook<{ parent: string | null; language: string }, { regions: Region[] }>;
  /** Null if there is no ad. Ads need `showAd` too. */
  loadAd: Hook<AdRequest, LoadedAd | null>;
  /**
   * Plays a rewarded or interstitial ad, and settles when the user has closed it. Only
   * `isEnded: true` earns the reward. For a banner it means a tap, and opens what the ad offers.
   */
  showAd: Hook<AdRequest & { adId: string }, { isEnded?: boolean } | undefined>;
}

/** Any other of WeChat's device APIs gets the program's options as they are. */
export interface NativeCalls extends Partial<TypedNativeCalls> {
  [name: string]: ((options: never, confirm: never) => unknown) | undefined;
}
