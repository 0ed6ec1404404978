// Data and pure functions only: the console and the runtime import this file in the browser.

export const firstContainerVersion = '1.0.0';

/** The APIs that each permission guards, without their `wx.` or `my.` prefix. */
const guardedApis = {
  'location.read': [
    'getLocation',
    'getFuzzyLocation',
    'chooseLocation',
    'choosePoi',
    'startLocationUpdate',
    'onLocationChange',
  ],
  'location.background': ['startLocationUpdateBackground'],
  camera: ['createCameraContext', 'createCamera', 'createLivePusherContext', 'createVKSession'],
  microphone: ['getRecorderManager', 'startRecord', 'joinVoIPChat'],
  'photos.write': ['saveImageToPhotosAlbum', 'saveVideoToPhotosAlbum', 'saveImage'],
  'clipboard.read': ['getClipboardData', 'getClipboard'],
  'contacts.read': ['chooseContact', 'choosePhoneContact'],
  'contacts.write': ['addPhoneContact'],
  'calendar.write': ['addPhoneCalendar', 'addPhoneRepeatCalendar'],
  'address.read': ['chooseAddress', 'getAddress'],
  'invoice.read': ['chooseInvoice', 'chooseInvoiceTitle'],
  'fitness.read': ['getWeRunData', 'getRunData'],
  biometrics: ['startSoterAuthentication'],
  bluetooth: [
    'openBluetoothAdapter',
    'startBluetoothDevicesDiscovery',
    'getBluetoothDevices',
    'createBLEConnection',
    'connectBLEDevice',
    'createBLEPeripheralServer',
    'startBeaconDiscovery',
  ],
  wifi: ['startWifi', 'connectWifi', 'getWifiList', 'getConnectedWifi'],
  nfc: ['getNFCAdapter', 'startHCE', 'sendHCEMessage'],
  'network.local': ['createTCPSocket', 'createUDPSocket', 'startLocalServiceDiscovery'],
} as const;

export type Permission = keyof typeof guardedApis;

export const permissions = Object.keys(guardedApis) as Permission[];

/** The APIs that a container need not have before the given version. */
const laterApis: Record<string, readonly string[]> = {
  '2.0.0': [
    ...guardedApis.bluetooth,
    ...guardedApis.wifi,
    ...guardedApis.biometrics,
    ...guardedApis['calendar.write'],
    ...guardedApis['location.background'],
  ],
  '3.0.0': [...guardedApis.nfc, ...guardedApis['network.local'], ...guardedApis['fitness.read']],
  '4.0.0': ['createLivePusherContext', 'joinVoIPChat', 'createVKSession', 'createInferenceSession'],
};

export interface ApiRequirements {
  permission: Permission | null;
  /** The first container version that has the API. */
  since: string;
}

const unrestricted: ApiRequirements = { permission: null, since: firstContainerVersion };

/** Every API that needs a permission or a later container. */
export const apiTable: ReadonlyMap<string, ApiRequirements> = buildTable();

export function requirementsOf(api: string): ApiRequirements {
  return apiTable.get(api) ?? unrestricted;
}

/** Built-in components that need a permission with no API call. */
export const componentPermissions: ReadonlyMap<string, Permission> = new Map([
  ['camera', 'camera'],
  ['live-pusher', 'camera'],
  ['voip-room', 'microphone'],
]);

/** The keys of `permission` in app.json and game.json. */
export const scopePermissions: ReadonlyMap<string, Permission> = new Map([
  ['scope.userLocation', 'location.read'],
  ['scope.userFuzzyLocation', 'location.read'],
  ['scope.userLocationBackground', 'location.background'],
  ['scope.camera', 'camera'],
  ['scope.record', 'microphone'],
  ['scope.writePhotosAlbum', 'photos.write'],
  ['scope.addPhoneContact', 'contacts.write'],
  ['scope.addPhoneCalendar', 'calendar.write'],
  ['scope.address', 'address.read'],
  ['scope.invoice', 'invoice.read'],
  ['scope.invoiceTitle', 'invoice.read'],
  ['scope.werun', 'fitness.read'],
  ['scope.bluetooth', 'bluetooth'],
]);

/** The items of `requiredPrivateInfos`. Each names an API, and declares that API's permission. */
export const privateInfos: string[] = [
  ...guardedApis['location.read'],
  ...guardedApis['location.background'],
  'chooseAddress',
];

export function privateInfoPermission(name: string): Permission | null {
  return privateInfos.includes(name) ? requirementsOf(name).permission : null;
}

export function isPermission(name: string): name is Permission {
  return Object.hasOwn(guardedApis, name);
}

/** Gives three numbers, so "4" and "4.0" become "4.0.0"; null if the text is no version. */
export function parseContainerVersion(text: string): string | null {
  const match = /^v?(\d{1,6})(?:\.(\d{1,6}))?(?:\.(\d{1,6}))?$/.exec(text.trim());

  return match ? [1, 2, 3].map((part) => Number(match[part] ?? 0)).join('.') : null;
}

function buildTable(): Map<string, ApiRequirements> {
  const table = new Map<string, ApiRequirements>();

  for (const permission of permissions) {
    for (const api of guardedApis[permission]) table.set(api, { ...unrestricted, permission });
  }

  for (const [since, apis] of Object.entries(laterApis)) {
    for (const api of apis) table.set(api, { ...(table.get(api) ?? unrestricted), since });
  }

  return table;
}
