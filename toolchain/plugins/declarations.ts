import semver from 'semver';
import type { SourcePosition } from '@/toolchain/findings/position';
import { storable } from '../findings/create';
import { lineAt } from '../findings/excerpt';
import type { FindingList } from '../findings/list';
import type { PluginNeed } from '../report';
import type { JsonField } from '../source/json-field';

const maxPlugins = 10;
const aliasPattern = /^[\p{L}\d_@][\p{L}\d_.@-]{0,63}$/u;

/** Full-width forms, as a Chinese input method types them, count as what they look like. */
const tidy = (text: string) => storable(text.normalize('NFKC').replaceAll('。', '.').trim());

export function readRange(written: string): string | null {
  const range = tidy(written).replace(/^V/, 'v');

  if (/^dev$/i.test(range)) return 'dev';
  if (/^(latest)?$/i.test(range)) return '*';

  return range.length <= 100 && semver.validRange(range) !== null ? range : null;
}

/** The plug-ins that a program declares, and the components that it takes from each. */
export class PluginDeclarations {
  private readonly aliases = new Set<string>();
  private readonly needs = new Map<string, PluginNeed>();

  constructor(private readonly findings: FindingList) {}

  declare(alias: string, field: JsonField): void {
    const { findings, needs } = this;
    const { place } = field;

    this.aliases.add(alias);

    if (!field.expect('object')) return;

    const provider = tidy(field.get('provider').requiredString() ?? '').slice(0, 100);
    const version = field.get('version').stringOrNumber() ?? '*';
    const range = readRange(version);
    const known = needs.get(alias);

    if (!aliasPattern.test(alias)) {
      findings.add('pluginAlias', place, { name: alias });
    } else if (range === null) {
      findings.add('pluginRange', field.get('version').place, { name: alias, version });
    } else if (known) {
      const isSame = known.provider === provider && known.range === range;

      if (!isSame) findings.add('pluginTwice', place, { name: alias });
    } else if (needs.size >= maxPlugins) {
      findings.add('pluginCount', place, { most: maxPlugins });
    } else if (field.get('provider').isSet) {
      const at = { file: place.source.path, line: lineAt(place) };

      needs.set(alias, { alias, provider, range, components: [], ...at });
      findings.add('pluginUsed', place, { name: alias, provider, version });
    }
  }

  use(alias: string, component: string, place: SourcePosition): void {
    const components = this.needs.get(alias)?.components;

    if (!this.aliases.has(alias)) this.findings.add('pluginUndeclared', place, { name: alias });
    if (!components?.includes(storable(component))) components?.push(storable(component));
  }

  toArray(): PluginNeed[] {
    return [...this.needs.values()];
  }
}
