// Data and pure functions only: the runtime imports this file in the browser.

/** The `my.*` APIs that have another name in WeChat, under which the host guards and answers them. */
const counterparts: ReadonlyMap<string, string> = new Map([
  ['alert', 'showModal'],
  ['confirm', 'showModal'],
  ['prompt', 'showModal'],
  ['setNavigationBar', 'setNavigationBarTitle'],
  ['hideBackHome', 'hideHomeButton'],
  ['httpRequest', 'request'],
  ['getClipboard', 'getClipboardData'],
  ['setClipboard', 'setClipboardData'],
  ['scan', 'scanCode'],
  ['showSharePanel', 'showShareMenu'],
  ['vibrate', 'vibrateLong'],
  ['saveImage', 'saveImageToPhotosAlbum'],
  ['choosePhoneContact', 'chooseContact'],
  ['getAddress', 'chooseAddress'],
  ['connectBLEDevice', 'createBLEConnection'],
  ['disconnectBLEDevice', 'closeBLEConnection'],
  ['getAuthCode', 'login'],
  ['getAuthUserInfo', 'getUserInfo'],
  ['getOpenUserInfo', 'getUserInfo'],
  ['tradePay', 'requestPayment'],
  ['getAppIdSync', 'getAccountInfoSync'],
  ['getRunScene', 'getAccountInfoSync'],
  ['saveFile', 'getFileSystemManager'],
  ['getFileInfo', 'getFileSystemManager'],
  ['getSavedFileInfo', 'getFileSystemManager'],
  ['getSavedFileList', 'getFileSystemManager'],
  ['removeSavedFile', 'getFileSystemManager'],
]);

export function counterpartOf(name: string): string {
  return counterparts.get(name) ?? name;
}
