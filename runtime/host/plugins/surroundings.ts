import type { Sheets } from '@/runtime/host/sheets';
import type { LaunchOptions } from '@/runtime/host/types';
import type { Channel } from '@/runtime/shared/channel';
import type { RuntimeEvent } from '@/runtime/shared/events';
import type { LogicForPlugins } from '@/runtime/shared/plugin-protocol';
import type { HostForLogic, LogicForHost, ViewForHost } from '@/runtime/shared/protocol';

export interface PluginSurroundings {
  options: LaunchOptions;
  view: Channel<ViewForHost>;
  logic: Channel<LogicForHost & LogicForPlugins>;
  screen: HTMLElement;
  sheets: Sheets;
  invoke: HostForLogic['invoke'];
  report(event: RuntimeEvent): void;
}
