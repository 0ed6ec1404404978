import { navigationBarHeight } from '@/runtime/shared/protocol';
import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import { sharePage } from '../../share-page';
import { adapt, type Translations } from './translation';

/** Libraries choose their code paths by this. It is Alipay's level that the runtime follows. */
export const sdkVersion = '2.8.5';

const platforms: Fields = { ios: 'iOS', android: 'Android' };

const settingNames: Fields = {
  'scope.userLocation': 'location',
  'scope.userInfo': 'userInfo',
  'scope.camera': 'camera',
  'scope.record': 'audioRecord',
  'scope.writePhotosAlbum': 'album',
  'scope.bluetooth': 'bluetooth',
  'scope.address': 'aliaddress',
  'scope.werun': 'alipaysports',
};

function describeSystem(info: Fields): Fields {
  return {
    ...info,
    SDKVersion: sdkVersion,
    platform: platforms[asText(info.platform)] ?? info.platform,
    language: asText(info.language).replace('zh_CN', 'zh-Hans').replace('_', '-'),
    titleBarHeight: navigationBarHeight,
    app: 'atrium',
  };
}

function describeSettings({ authSetting }: Fields): Fields {
  const entries = Object.entries(asFields(authSetting)).filter(([scope]) => settingNames[scope]);

  return {
    authSetting: Object.fromEntries(
      entries.map(([scope, answer]) => [settingNames[scope], answer]),
    ),
  };
}

const same = (fields: Fields) => fields;

export const deviceApis: Translations = {
  now: {
    getSystemInfoSync: ({ call }) => describeSystem(asFields(call())),
    showSharePanel: () => void sharePage(undefined, 'code').catch(() => {}),
    getAppIdSync: ({ call }) => ({ appId: asFields(asFields(call()).miniProgram).appId }),
  },

  later: {
    getSystemInfo: adapt(same, describeSystem),
    getRunScene: (_options, { call }) => ({
      envVersion: asFields(asFields(call()).miniProgram).envVersion,
    }),
    getSetting: adapt(same, describeSettings),
    openSetting: adapt(same, describeSettings),
    vibrate: adapt(same),
    getScreenBrightness: adapt(same, ({ value }) => ({ brightness: value })),
    setScreenBrightness: adapt(({ brightness }) => ({ value: brightness })),
    chooseVideo: adapt(same, (video) => ({ ...video, filePath: video.tempFilePath })),
    makePhoneCall: adapt(({ number }) => ({ phoneNumber: number })),

    // Alipay's `type` asks for an address, and WeChat's names a system of coordinates.
    getLocation: adapt(() => ({}), same),

    getNetworkType: adapt(same, ({ networkType }) => ({
      networkAvailable: networkType !== 'none',
      networkType: networkType === 'none' ? 'NOTREACHABLE' : asText(networkType).toUpperCase(),
    })),

    scan: adapt(
      ({ type, scanType, hideAlbum }) => ({
        onlyFromCamera: Boolean(hideAlbum),
        scanType: scanType ? asList([scanType].flat()) : [type === 'bar' ? 'barCode' : 'qrCode'],
      }),
      (scanned) => ({
        ...scanned,
        code: scanned.result,
        [scanned.scanType === 'QR_CODE' ? 'qrCode' : 'barCode']: scanned.result,
      }),
    ),

    chooseLocation: adapt(same, (place) => ({
      ...place,
      latitude: asText(place.latitude),
      longitude: asText(place.longitude),
    })),

    openLocation: adapt((place) => ({ scale: 15, ...place })),

    navigateToMiniProgram: adapt(({ path, query, ...rest }) => {
      const pairs = Object.entries(asFields(query)).map((pair) =>
        pair.map((part) => encodeURIComponent(asText(part))).join('='),
      );

      return {
        ...rest,
        path: [path, pairs.join('&')].join(asText(path).includes('?') ? '&' : '?'),
      };
    }),

    choosePhoneContact: adapt(same, ({ displayName, phoneNumber }) => ({
      name: displayName,
      mobile: phoneNumber,
    })),

    getAddress: adapt(same, (chosen) => ({
      resultStatus: '9000',
      result: {
        fullname: chosen.userName,
        mobilePhone: chosen.telNumber,
        prov: chosen.provinceName,
        city: chosen.cityName,
        area: chosen.countyName,
        address: chosen.detailInfo,
      },
    })),
  },
};
