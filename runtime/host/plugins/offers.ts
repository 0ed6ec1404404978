import { resolvePath } from '@/runtime/shared/paths';
import type { Package } from '@/runtime/shared/protocol';
import { asFields, asText } from '@/runtime/shared/values';
import type { Offers } from '../../shared/plugin-protocol';

export function readOffers({ code, files }: Package): Offers {
  const config = asFields(JSON.parse(new TextDecoder().decode(files.get('plugin.json'))));

  const find = (written: unknown, among: object, endings: string[]) => {
    const stem = resolvePath('', asText(written).trim()).replace(/\.([jt]s|wxml|json)$/, '');

    return endings.map((ending) => stem + ending).find((path) => Object.hasOwn(among, path));
  };

  const unitsOf = (named: unknown) =>
    Object.fromEntries(
      Object.entries(asFields(named)).flatMap(([name, path]) => {
        const unit = find(path, code.units, ['', '/index']);

        return unit ? [[name, unit]] : [];
      }),
    );

  return {
    main: find(config.main, code.modules, ['.js', '.ts']),
    components: unitsOf(config.publicComponents),
    pages: unitsOf(config.pages),
  };
}
