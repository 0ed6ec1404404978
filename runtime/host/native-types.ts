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

export interface ChatRequest {
  appid: string;
  /** These three are the program's own words, and may be empty. The `url` is any https address. */
  sessionFrom: string;
  corpId: string;
  url: string;
  /** A page of the program that the user may send into the chat. */
  card?: Pick<ShareRequest, 'title' | 'path' | 'query' | 'image'>;
}

export interface InvoiceTitle {
  /** 0 is a company, and 1 a person. */
  type: 0 | 1;
  title: string;
  taxNumber?: string;
  companyAddress?: string;
  telephone?: string;
  bankName?: string;
  bankAccount?: string;
}

export interface SensorRequest {
  /** Whom to `emit` the readings to. */
  appid: string;
  intervalMs: number;
}

export const soundFormats = ['aac', 'mp3', 'wav', 'pcm'] as const;

export interface RecordingRequest {
  format: (typeof soundFormats)[number];
  sampleRate: number;
  numberOfChannels: number;
  encodeBitRate: number;
}

export interface Recording {
  bytes: Uint8Array;
  /** In milliseconds. */
  duration: number;
  /** What the bytes really are, which names the file's ending. */
  format: RecordingRequest['format'];
}

type Nothing = Record<string, never>;

export interface TypedNativeCalls {
  scanCode: Hook<ScanRequest, ScannedCode>;
  chooseAddress: Hook<Nothing, PostalAddress>;
  chooseInvoiceTitle: Hook<Nothing, InvoiceTitle>;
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
  /** Settles when the user has left the chat. `page` is that of a card that they tapped there. */
  openCustomerServiceChat: Hook<ChatRequest, { page?: string } | undefined>;
  /** From 0 to 1. */
  getScreenBrightness: Hook<Nothing, { value: number }>;
  /** -1 gives the screen back to the system. */
  setScreenBrightness: Hook<{ value: number }, unknown>;
  /** A start may come again, with another interval, before the stop. A sensor needs both hooks. */
  startAccelerometer: Hook<SensorRequest, unknown>;
  stopAccelerometer: Hook<{ appid: string }, unknown>;
  startCompass: Hook<SensorRequest, unknown>;
  stopCompass: Hook<{ appid: string }, unknown>;
  /** Settles once the microphone is on. Recording needs `stopRecording` too. */
  startRecording: Hook<RecordingRequest, unknown>;
  pauseRecording: Hook<Nothing, unknown>;
  resumeRecording: Hook<Nothing, unknown>;
  stopRecording: Hook<Nothing, Recording>;
}

/** Any other of WeChat's device APIs gets the program's options as they are. */
export interface NativeCalls extends Partial<TypedNativeCalls> {
  [name: string]: ((options: never, confirm: never) => unknown) | undefined;
}
