import { builtInTags, pageOpenTypes } from '@/runtime/shared/components';
import { showsNothingWithout } from '@/runtime/shared/host-apis';
import { session } from './session';

/** Objects that programs ask about by their class's name. */
const classes: Record<string, string> = {
  SelectorQuery: 'createSelectorQuery',
  NodesRef: 'createSelectorQuery',
  IntersectionObserver: 'createIntersectionObserver',
  CanvasContext: 'createCanvasContext',
  InnerAudioContext: 'createInnerAudioContext',
  VideoContext: 'createVideoContext',
  FileSystemManager: 'getFileSystemManager',
  MapContext: 'createMapContext',
  RewardedVideoAd: 'createRewardedVideoAd',
  InterstitialAd: 'createInterstitialAd',
  RecorderManager: 'getRecorderManager',
  UpdateManager: 'getUpdateManager',
};

const missingOptions =
  /^(grid-view\.type\.masonry|movable-view\.(inertia|friction)|video\.\S*danmu|RecorderManager\.onFrameRecorded|setStorage\.object\.encrypt)/;

/** Answers for the API or component that the schema begins with, and for a button's abilities. */
export function canIUse(schema: string, working: Map<string, unknown>): boolean {
  const [name = '', part, option] = schema.split('.');

  const api = classes[name] ?? name;
  const behind = schema.startsWith('picker.mode.region') ? 'getRegions' : showsNothingWithout[api];

  if (missingOptions.test(schema) || (behind && !session.hostApis.includes(behind))) return false;
  if (name === 'map') return session.hasMap;

  if (name === 'button' && part === 'open-type' && option) {
    const isServed = session.abilities.includes(option) || session.hostApis.includes(option);

    return (
      isServed &&
      !session.refusedApis.some((one) => [option, pageOpenTypes.get(option)].includes(one))
    );
  }

  return working.has(api) || (builtInTags as readonly string[]).includes(name);
}
