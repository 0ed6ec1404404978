import { asFields, asText, type Callback, type Fields, isCallback } from '@/runtime/shared/values';
import { counterpartOf } from '@/toolchain/alipay-apis';
import { apiGroups } from '../../api-groups';
import { createApiObject, failing, reported } from '../../api-object';
import { createFailingApi, knownApis } from '../../missing-apis';
import { currentPage } from '../../page';
import { attempt, reportUnsupported } from '../../report';
import { session } from '../../session';
import { dataApis } from './data-apis';
import { deviceApis, sdkVersion } from './device-apis';
import { interfaceApis } from './interface-apis';
import documented from './known-apis.json';
import { networkApis } from './network-apis';
import { tellEvents } from './page';
import { answerAsAlipay, type Behind, type Later, type Now } from './translation';
import { userApis } from './user-apis';

const groups = [interfaceApis, networkApis, dataApis, deviceApis, userApis];
const later: Record<string, Later> = Object.assign({}, ...groups.map((group) => group.later));
const now: Record<string, Now> = Object.assign({}, ...groups.map((group) => group.now));

/** These need nothing of WeChat's behind them. */
const selfContained = ['setOptionMenu', 'setCustomPopMenu', 'setCanPullDown', 'getPhoneNumber'];

/** Still in use, though Alipay's typings have dropped them. */
const retired = ['reportAnalytics'];

/** They return at once, and have WeChat's arguments. */
const returnsAtOnce =
  /^(on|off|create)[A-Z]|Sync$|Manager$|^(reportAnalytics|arrayBufferToBase64|base64ToArrayBuffer|get(MenuButtonBoundingClientRect|AppBaseInfo|WindowInfo|DeviceBaseInfo|SystemSetting|AppAuthorizeSetting))$/;

const features =
  /^(component2|mixin|page\.(\$spliceData|\$batchedUpdates|setData\.callback|events(\.\w+)?|getOpenerEventChannel)|(page|component)\.(observers|router|pageRouter|createSelectorQuery|\$selectComponent)|component\.(lifetimes|relations|virtualHost|externalClasses|pageEvents|selectOwnerComponent|selectComposedParentComponent))$/;

/** Builds `my` on top of `wx`, so that the host guards and answers both alike. */
export function createMy(): Fields {
  const wx = createApiObject(apiGroups, knownApis, (_name, call) => call) as Behind['wx'];
  const custom = session.hostApis.filter((name) => wx[name] && !knownApis.includes(name));
  const names = new Set([
    ...documented,
    ...retired,
    ...Object.keys({ ...later, ...now }),
    ...custom,
  ]);
  const apis = [...names].map((name) => [name, reported(name, createApi(name, wx))]);

  if (session.hostApis.includes('onKeyboardHeightChange')) {
    wx.onKeyboardHeightChange?.((change: unknown) =>
      tellEvents(currentPage(), 'onKeyboardHeight', change),
    );
  }

  return {
    ...Object.fromEntries(apis),
    env: { ...wx.env, clientName: 'atrium', clientVersion: session.containerVersion },
    SDKVersion: sdkVersion,
    isIDE: false,
    ap: new Proxy({}, { get: (_target, name) => createApi(`ap.${String(name)}`, wx) }),
    canIUse: reported('canIUse', (schema) => canIUse(asText(schema), wx)),
    call: reported('call', (name, ...rest) => callCustom(wx, name, rest)),
  };
}

/** A container's hook of Alipay's own name comes first, and takes Alipay's options. */
function isNative(name: string): boolean {
  return session.hostApis.includes(name) && counterpartOf(name) !== name;
}

function createApi(name: string, wx: Behind['wx']): Callback {
  const target = isNative(name) ? name : counterpartOf(name);
  const refused = [name, target].find((one) => session.refusedApis.includes(one));
  const isWorking = !refused && (wx.canIUse?.(target) || selfContained.includes(name));
  const absent = refused
    ? failing(refused)
    : createFailingApi(name, 'not supported', reportUnsupported);
  const call = (isWorking && wx[target]) || absent;
  const isTranslated = isWorking && !isNative(name);
  const translateNow = isTranslated && now[name];
  const translateLater = isTranslated && later[name];

  if (translateNow) return (...args) => translateNow({ call, wx }, ...args);
  if (returnsAtOnce.test(name)) return call;

  return (given) =>
    answerAsAlipay(name, given, (options) =>
      translateLater ? translateLater(options, { call, wx }) : call(options),
    );
}

function canIUse(schema: string, wx: Behind['wx']): boolean {
  const [name = '', ...rest] = schema.replace(/getAuthorize$/, 'getUserInfo').split('.');

  if (session.refusedApis.includes(name)) return false;
  if (features.test(schema) || selfContained.includes(name) || isNative(name)) return true;

  return wx.canIUse?.([counterpartOf(name), ...rest].join('.')) === true;
}

/** `my.call(name, params?, callback?)` reaches the superapp's custom APIs. */
function callCustom(wx: Behind['wx'], name: unknown, rest: unknown[]) {
  const callback = rest.find(isCallback);
  const given = asFields(rest[0]);
  const complete = callback ? (result: unknown) => attempt(callback, null, result) : given.complete;

  return answerAsAlipay('call', { ...given, complete }, (data) =>
    wx.invokeNativePlugin?.({ api_name: name, data }),
  );
}
