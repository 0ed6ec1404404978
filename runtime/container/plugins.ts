import type { RuntimeEvent } from '@/runtime/shared/events';
import { type PluginLabel, pluginRoutePrefix } from '../shared/plugin-protocol';
import { describeFault, maxErrorsPerLaunch, type Telemetry } from './telemetry';
import type { Manifest } from './types';

/** Brings the plug-ins of a manifest that is running, or about to, in line with the newest one. */
export function applyPluginNews(running: Manifest, newest: Manifest): void {
  running.pluginApis = newest.pluginApis ?? running.pluginApis;

  for (const pin of running.plugins ?? []) {
    const news = newest.plugins?.find(({ id }) => id === pin.id);
    const isStopped = newest.stoppedPlugins?.includes(`${pin.id}@${pin.version}`);

    // The newest version of the host may be pinned to another version, or to none.
    pin.status = news?.version === pin.version ? news.status : isStopped ? 'taken_down' : 'live';
    pin.domains = news?.domains ?? { ...pin.domains, blocked: newest.domains.blocked };
    pin.apis = news?.apis ?? pin.apis;
  }
}

/** Counts a plug-in's starts, pages, errors and crashes under its own AppID and version. */
export class PluginCounter {
  private readonly launches = new Map<
    string,
    { plugin: PluginLabel; id: string; errors: number }
  >();

  constructor(private readonly telemetry: Pick<Telemetry, 'record'>) {}

  count(event: RuntimeEvent): void {
    const { plugin } = event;

    if (event.type === 'page') this.countPage(String(event.path));
    if (!plugin) return;

    const launch = this.launches.get(plugin.alias) ?? this.launch(plugin);

    if (event.type === 'pluginStarted') {
      const { durationMs } = event;

      this.telemetry.record(
        plugin,
        { type: 'launch', start: 'cold', durationMs },
        { id: launch.id },
      );
    } else if (event.type === 'error' && (event.isFatal || launch.errors++ < maxErrorsPerLaunch)) {
      this.telemetry.record(plugin, {
        type: event.isFatal || event.breaksLaunch ? 'crash' : 'error',
        launchId: launch.id,
        ...describeFault(event),
      });
    }
  }

  /** Its id is chosen at once, since an error may come before the start has ended. */
  private launch(plugin: PluginLabel) {
    const launch = { plugin, id: crypto.randomUUID(), errors: 0 };

    this.launches.set(plugin.alias, launch);

    return launch;
  }

  private countPage(route: string): void {
    for (const [alias, { plugin, id }] of this.launches) {
      const prefix = `${pluginRoutePrefix}${alias}/`;
      const path = route.slice(prefix.length, prefix.length + 300);

      if (route.startsWith(prefix))
        this.telemetry.record(plugin, { type: 'page', launchId: id, path });
    }
  }
}
