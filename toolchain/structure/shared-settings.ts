import type { SourcePosition } from '@/toolchain/findings/position';
import type { PackageFacts } from '../report';
import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import type { Walker } from '../walk/walker';

/** What a package starts with. */
export interface Structure {
  entry: string | null;
  pages: string[];
  offers?: PackageFacts['offers'];
}

/** Queues a script that the container loads by its name. */
export function enterScript(walker: Walker, path: string, place: SourcePosition): string | null {
  const { project } = walker;
  const found = project.find(path.replace(/\.[jt]s$/, ''), project.scriptExtensions);

  if (found) {
    walker.enter(found, 'script');
  } else {
    walker.findings.add('entryMissing', place, { path });
  }

  return found ?? null;
}

/** Reads what app.json and game.json have in common. */
export function readSharedSettings(walker: Walker, config: JsonField): void {
  for (const [alias, target] of config.get('resolveAlias').entries()) {
    const path = target.string();

    if (path) walker.resolver.aliases.set(alias, path);
  }

  readWorkers(walker, config.get('workers'));
  readPlugins(walker, config, '');

  for (const { config: subpackage, root } of walker.subpackages)
    readPlugins(walker, subpackage, root);
}

/** Any script in the folder can be started as a worker. */
function readWorkers(walker: Walker, field: JsonField): void {
  const folder = (field.type === 'object' ? field.get('path') : field).string();

  if (folder) walker.guess(`${joinPath(folder)}/`);
}

function readPlugins(walker: Walker, config: JsonField, root: string): void {
  for (const [name, plugin] of config.get('plugins').entries()) {
    if (walker.project.kind === 'game') walker.findings.add('pluginInGame', plugin.place, { name });
    else walker.plugins.declare(name, plugin);

    const exported = plugin.type === 'object' && plugin.get('export').string();

    if (exported) enterScript(walker, joinPath(root, exported), plugin.get('export').place);
  }
}
