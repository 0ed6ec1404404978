import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import type { Walker } from '../walk/walker';
import { enterScript, readSharedSettings, type Structure } from './shared-settings';

const orientations = ['portrait', 'landscape', 'landscapeLeft', 'landscapeRight'];

export function readGame(walker: Walker, config: JsonField): Structure {
  readSharedSettings(walker, config);
  checkOrientation(walker, config.get('deviceOrientation'));

  for (const { root, config: subpackage } of walker.subpackages) {
    const entry = /\.[jt]s$/.test(root) ? root : joinPath(root, 'game.js');

    enterScript(walker, entry, subpackage.get('root').place);
  }

  const openData = config.get('openDataContext');
  const folder = openData.string();

  if (folder && enterScript(walker, joinPath(folder, 'index.js'), openData.place))
    walker.findings.add('openDataUsed', openData.place, { folder });

  return { entry: enterScript(walker, 'game.js', config.place), pages: [] };
}

function checkOrientation({ findings }: Walker, field: JsonField): void {
  const value = field.string();

  if (value !== null && !orientations.includes(value)) {
    findings.add('fieldValue', field.place, {
      field: field.name,
      value,
      known: orientations.join(', '),
    });
  }
}
