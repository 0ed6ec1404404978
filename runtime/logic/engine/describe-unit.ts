import type { types } from 'glass-easel-miniprogram-adapter';
import { asFields, asText } from '@/runtime/shared/values';
import { appUnitFor, units } from '../packages';
import { session } from '../session';
import { space } from './space';
import { loadUnitTemplate } from './templates';

/** The units behind a unit's tags, those of app.json included. */
function usingOf(stem: string): Record<string, string> {
  const using = { ...appUnitFor(stem)?.using, ...units.get(stem)?.using };

  // A global component that bears a built-in one's name may wrap it.
  return Object.fromEntries(
    Object.entries(using).filter(([tag, used]) => used !== stem || units.get(stem)?.using[tag]),
  );
}

/** Tells the engine of a unit's template and settings, ahead of its script's definition. */
export function describeUnit(stem: string): void {
  const unit = units.get(stem);

  if (!unit || space.getComponentStaticConfig(stem)) return;

  const using = Object.entries(usingOf(stem));
  const written = {
    ...asFields(session.app.config.componentPlaceholder),
    ...asFields(unit.config.componentPlaceholder),
  };

  // What lies in a package that has not come yet is stood in for until it has.
  const placeholders = using
    .filter(([, used]) => !units.has(used))
    .map(([tag]) => [tag, asText(written[tag]) || 'view']);

  const generics = Object.entries(unit.generics).map(([name, fallback]) => [
    name,
    fallback ? { default: `/${fallback}` } : true,
  ]);

  space.addComponentStaticConfig(stem, {
    ...(unit.config as types.ComponentStaticConfig),
    component: !session.app.pages.includes(stem),
    usingComponents: Object.fromEntries(using.map(([tag, used]) => [tag, `/${used}`])),
    componentPlaceholder: Object.fromEntries(placeholders),
    componentGenerics: Object.fromEntries(generics),
  });

  const content = unit.template && loadUnitTemplate(unit.template);

  if (content) space.addCompiledTemplate(stem, { content, fallbackListenerOnNativeNode: true });
}
