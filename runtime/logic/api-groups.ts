import { adApis } from './apis/ads';
import { animationApis } from './apis/animation';
import { backgroundAudioApis } from './apis/background-audio';
import { canvasApis } from './apis/canvas';
import { fileApis } from './apis/files';
import { imageApis } from './apis/images';
import { interfaceApis } from './apis/interface';
import { lifeApis } from './apis/life';
import { networkApis } from './apis/network';
import { nodeApis } from './apis/nodes';
import { playerApis } from './apis/players';
import { privacyApis } from './apis/privacy';
import { recorderApis } from './apis/recorder';
import { shareMenuApis } from './apis/sharing';
import { storageApis } from './apis/storage';
import { systemApis } from './apis/system';
import { createWorker } from './apis/workers';
import type { ApiGroup } from './callbacks';
import { currentPage } from './page';
import { routes } from './router';
import { openPageChat } from './share-page';

/** The APIs that the runtime answers itself, by the heading under which the docs list them. */
export const apiGroups: Record<string, ApiGroup> = {
  Routing: { later: routes },
  Interface: interfaceApis,
  'Life cycle': lifeApis,
  System: systemApis,
  Storage: storageApis,
  Files: fileApis,
  Network: networkApis,
  Nodes: nodeApis,
  Animation: animationApis,
  Canvas: canvasApis,
  Pictures: imageApis,
  'Sound and film': playerApis,
  'Background audio': backgroundAudioApis,
  Workers: { now: { createWorker } },
  Sharing: shareMenuApis(() => currentPage()?.id ?? 0),
  Ads: adApis,
  'Customer service': { later: { openCustomerServiceChat: openPageChat } },
  Recording: recorderApis,
  Privacy: privacyApis,
};
