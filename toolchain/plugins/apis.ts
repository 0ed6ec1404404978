// Data and pure functions only: the console and the runtime import this file in the browser.

const names = (text: string) => text.trim().split(/\s+/);

/** These reach nothing beyond a plug-in's own nodes and memory, so they need no listing. */
const ownApis = new Set(
  names(`env canIUse nextTick createAnimation createSelectorQuery createIntersectionObserver
  createMediaQueryObserver createCanvasContext createContext createOffscreenCanvas drawCanvas
  canvasGetImageData canvasPutImageData canvasToTempFilePath compressImage getImageInfo
  createVideoContext createAudioContext getSystemInfo getSystemInfoSync getSystemInfoAsync
  getWindowInfo getDeviceInfo getAppBaseInfo getAccountInfoSync getMenuButtonBoundingClientRect
  getSkylineInfo getSkylineInfoSync getRandomValues getLogManager getRealtimeLogManager
  arrayBufferToBase64 base64ToArrayBuffer onWindowResize onThemeChange onAppShow onAppHide onError
  onUnhandledRejection`),
);

/** These act as the host program or speak for the user, so no list may give them to a plug-in. */
const reservedApis = new Set(
  names(`login checkSession getUserProfile getUserInfo getPhoneNumber getEmailAddress
  requestSubscribeMessage requestPayment requestVirtualPayment requestMidasPaymentGameItem
  invokeNativePlugin exitMiniProgram navigateToMiniProgram navigateBackMiniProgram
  restartMiniProgram reLaunch switchTab authorize getSetting openSetting getUpdateManager
  checkForUpdate downloadUpdate applyUpdate loadSubpackage preDownloadSubpackage
  getLaunchOptionsSync getEnterOptionsSync showTabBar hideTabBar setTabBarBadge removeTabBarBadge
  showTabBarRedDot hideTabBarRedDot setTabBarStyle setTabBarItem getSelectedTextRange
  shareAppMessage showShareMenu hideShareMenu updateShareMenu loadAd showAd createRewardedVideoAd
  createInterstitialAd createMapContext openCustomerServiceChat getPrivacySetting openPrivacyContract
  requirePrivacyAuthorize onNeedPrivacyAuthorization getRecorderManager startRecording
  pauseRecording resumeRecording stopRecording awaitRecording`),
);

/** What an admin chooses from. The list may also name a container's other and custom APIs. */
export const pluginApiGroups = {
  storage: names(`getStorage getStorageSync setStorage setStorageSync removeStorage
    removeStorageSync clearStorage clearStorageSync getStorageInfo getStorageInfoSync
    batchGetStorage batchGetStorageSync batchSetStorage batchSetStorageSync`),
  dialogs: names(`showToast hideToast showLoading hideLoading showModal showActionSheet
    previewImage previewMedia hideKeyboard`),
  pages: names(`navigateTo redirectTo navigateBack setNavigationBarTitle setNavigationBarColor
    showNavigationBarLoading hideNavigationBarLoading startPullDownRefresh stopPullDownRefresh`),
  network: names(`request uploadFile downloadFile connectSocket sendSocketMessage closeSocket
    onSocketOpen onSocketMessage onSocketError onSocketClose`),
  device: names('getNetworkType getBatteryInfo vibrateShort vibrateLong createInnerAudioContext'),
  files: names(`getFileSystemManager saveFile getFileInfo getSavedFileInfo getSavedFileList
    removeSavedFile chooseImage chooseMedia chooseVideo chooseMessageFile openDocument`),
  personal: names(`getLocation getFuzzyLocation getClipboardData setClipboardData scanCode
    chooseAddress chooseLocation openLocation makePhoneCall saveImageToPhotosAlbum saveVideoToPhotosAlbum`),
};

const { storage, dialogs, pages, network, device } = pluginApiGroups;

/** A superapp's list until its admin changes it. */
export const defaultPluginApis = [...storage, ...dialogs, ...pages, ...network, ...device].sort();

export function isReservedApi(api: string): boolean {
  return reservedApis.has(api);
}

export function mayPluginCall(listed: readonly string[], api: string): boolean {
  const name = api.replace(/^off(?=[A-Z])/, 'on');

  return ownApis.has(name) || (listed.includes(name) && !isReservedApi(name));
}
