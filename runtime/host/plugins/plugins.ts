import type { Boot, SafeArea, Screen } from '@/runtime/shared/protocol';
import { type Fields, messageOf } from '@/runtime/shared/values';
import { defaultPluginApis, mayPluginCall } from '@/toolchain/plugins/apis';
import type { Encoded } from '../../shared/peer';
import type { OpenedPlugin, PluginsForLogic } from '../../shared/plugin-protocol';
import { RunningPlugin } from './running-plugin';
import type { PluginSurroundings } from './surroundings';

const endings: Record<string, string> = {
  taken_down: 'it has been taken down',
  revoked: 'this program may no longer use it',
};

/** The plug-ins of one running program. None is downloaded before the program asks for it. */
export class Plugins {
  private readonly running = new Map<string, RunningPlugin>();
  private readonly opened = new Map<string, Promise<OpenedPlugin>>();
  private boot?: Boot;

  constructor(private readonly around: PluginSurroundings) {}

  readonly forLogic: PluginsForLogic = {
    openPlugin: (alias, exported) => {
      const opening = this.opened.get(alias) ?? this.open(alias, exported);

      this.opened.set(alias, opening);

      // A download that failed is tried again. A plug-in that crashed stays stopped.
      opening.catch(() => this.running.has(alias) || this.opened.delete(alias));

      return opening;
    },

    tellPlugin: async (alias, message) => {
      const plugin = this.running.get(alias);

      if (!plugin) throw new Error('it is not running');

      plugin.assertRunning();

      return plugin.logic.call('answerProgram', message).catch((error) => {
        plugin.assertRunning();

        throw error;
      });
    },
  };

  /** Adds the plug-ins to what the program is told. They are told of the same device. */
  withPlugins(boot: Boot): Boot {
    const { plugins = [] } = this.around.options.manifest;

    this.boot = boot;

    return { ...boot, plugins: plugins.map(({ alias, id }) => ({ alias, id })) };
  }

  /** Passes on one of the program's signals, such as `AppHide`. */
  emit(name: string, payload: Fields): void {
    if (name === 'ThemeChange' && this.boot) {
      this.boot.device = {
        ...this.boot.device,
        theme: payload.theme === 'dark' ? 'dark' : 'light',
      };
    }

    const listed = this.around.options.manifest.pluginApis;

    for (const plugin of this.running.values()) {
      if (mayPluginCall(listed ?? defaultPluginApis, `on${name}`))
        plugin.logic.notify('emit', name, payload);
    }
  }

  resize(screen: Screen, safeArea: SafeArea): void {
    if (this.boot) this.boot.device = { ...this.boot.device, ...safeArea };

    for (const plugin of this.running.values()) plugin.logic.notify('resize', screen, safeArea);
  }

  /** Stops those that the manifest no longer lets run. */
  review(): void {
    for (const [alias, plugin] of this.running) {
      const { status } = plugin.manifest;

      if (status === 'live') continue;

      plugin.stop(endings[status] ?? status);
      this.reportUnavailable(alias, endings[status] ?? status);
    }
  }

  close(): void {
    for (const plugin of this.running.values()) plugin.stop('its host was closed');
  }

  private async open(alias: string, exported: Encoded): Promise<OpenedPlugin> {
    const startedAt = performance.now();
    const { manifest, loadPlugin } = this.around.options;
    const pin = manifest.plugins?.find((one) => one.alias === alias);

    const assertLive = () => {
      if (pin && pin.status !== 'live') throw new Error(endings[pin.status] ?? pin.status);
    };

    try {
      if (!pin || !loadPlugin || !this.boot) throw new Error('this version has no such plug-in');

      assertLive();

      const zip = await loadPlugin(pin);

      // The news of a takedown may have come during the download.
      assertLive();

      const plugin = new RunningPlugin(this.around, pin, this.running.size + 1);

      this.running.set(alias, plugin);

      return await plugin.start(zip, this.boot, exported, startedAt);
    } catch (error) {
      this.running.get(alias)?.stop(messageOf(error));
      this.around.view.notify('stopPlugin', alias);
      this.reportUnavailable(alias, messageOf(error));

      throw error;
    }
  }

  private reportUnavailable(alias: string, reason: string): void {
    this.around.report({ type: 'refused', name: `plugin://${alias}`, reason });
  }
}
