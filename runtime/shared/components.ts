export const builtInTags = [
  'view',
  'text',
  'span',
  'image',
  'icon',
  'progress',
  'rich-text',
  'cover-view',
  'cover-image',
  'scroll-view',
  'swiper',
  'swiper-item',
  'movable-area',
  'movable-view',
  'match-media',
  'page-container',
  'root-portal',
  'list-view',
  'grid-view',
  'sticky-header',
  'sticky-section',
  'button',
  'checkbox',
  'checkbox-group',
  'radio',
  'radio-group',
  'switch',
  'slider',
  'input',
  'textarea',
  'label',
  'form',
  'picker',
  'picker-view',
  'picker-view-column',
  'navigator',
  'canvas',
  'video',
  'audio',
  'web-view',
  'external-element',
  'map',
  'ad',
  'ad-custom',
  'page-meta',
  'navigation-bar',
] as const;

export type BuiltInTag = (typeof builtInTags)[number];

/** WeChat's components that we lack. Each shows a box that says so. */
export const missingTags = [
  'camera',
  'channel-live',
  'channel-video',
  'editor',
  'functional-page-navigator',
  'keyboard-accessory',
  'live-player',
  'live-pusher',
  'official-account',
  'open-data',
  'voip-room',
  'xr-scene',
];

/** Stands for a `<map>` among the types of the superapp's components. */
export const mapType = '<map>';

/** The values of a button's `open-type` that the host answers, and the hook that each needs. */
export const openTypes = {
  getPhoneNumber: 'getContactCode',
  getEmailAddress: 'getContactCode',
  getUserInfo: 'getProfile',
  chooseAvatar: 'getProfile',
  feedback: 'openFeedback',
} as const;

/** The values of `open-type` that need the page's help, and the call that each then makes. */
export const pageOpenTypes = new Map([
  ['share', 'shareAppMessage'],
  ['contact', 'openCustomerServiceChat'],
]);

export const agreeToPrivacy = 'agreePrivacyAuthorization';

/** What the view draws over any kind of program. */
export const dialogApis = [
  'showToast',
  'hideToast',
  'showLoading',
  'hideLoading',
  'showModal',
  'showActionSheet',
  'previewImage',
  'previewMedia',
] as const;

/** A web bundle has a navigation bar too. */
export const webViewApis = [
  ...dialogApis,
  'setNavigationBarTitle',
  'setNavigationBarColor',
] as const;

/** The APIs that the view answers. */
export const viewApis = [
  ...webViewApis,
  'showNavigationBarLoading',
  'hideNavigationBarLoading',
  'hideHomeButton',
  'setBackgroundColor',
  'setBackgroundTextStyle',
  'showTabBar',
  'hideTabBar',
  'setTabBarBadge',
  'removeTabBarBadge',
  'showTabBarRedDot',
  'hideTabBarRedDot',
  'setTabBarStyle',
  'setTabBarItem',
  'startPullDownRefresh',
  'stopPullDownRefresh',
  'pageScrollTo',
  'loadFontFace',
  'hideKeyboard',
  'getSelectedTextRange',
] as const;

export type ViewApi = (typeof viewApis)[number];
