import * as engine from 'glass-easel';
import { asFields, type Fields, messageOf } from '@/runtime/shared/values';
import { view } from '../links';
import { signals } from '../listeners';
import { appUnitFor, loadPackageOf, units } from '../packages';
import { reportError } from '../report';
import { loadModule } from '../require';
import type { PageBackend } from './backend';
import { defineComponent, relatedUnits } from './definitions';
import { describeUnit } from './describe-unit';
import { isolations, space } from './space';

/** What a program knows as `this`. */
export type Instance = Fields & { _$: engine.GeneralComponent; data: Fields };

export interface Mounted {
  instance: Instance;
  setProperties(query: Record<string, string>): void;
  attach(): void;
  release(): void;
}

/** Creates the root of a page, or its custom tab bar. */
export function mountUnit(backend: PageBackend, stem: string, tag: string): Mounted {
  for (const used of [...Object.values(appUnitFor(stem)?.using ?? {}), stem])
    prepareUnit(backend, used);

  sendStyles(backend);

  const component = space
    .getComponentSpace()
    .createComponentByUrl(tag, `/${stem}`, null, backend.context);

  return {
    instance: component.getMethodCaller() as unknown as Instance,

    setProperties(query) {
      const declared = Object.entries(query).filter(([name]) =>
        engine.Component.hasProperty(component, name),
      );

      for (const [name, value] of declared)
        engine.Component.getDataProxy(component).replaceProperty(name, value);

      component.applyDataUpdates();
    },

    attach() {
      const placeholder = backend.createTextNode('');
      const asElement = (node: unknown) => node as engine.GeneralBackendElement;

      backend.root.appendChild(placeholder);
      engine.Element.replaceDocumentElement(
        component,
        asElement(backend.root),
        asElement(placeholder),
      );
      placeholder.release();
    },

    release() {
      engine.Element.pretendDetached(component);
      component.destroyBackendElementOnSubtree();
    },
  };
}

/** Registers a unit after those that it uses, whose styles its own then override. */
function prepareUnit(backend: PageBackend, stem: string, seen = new Set<string>()): void {
  const unit = units.get(stem);

  if (seen.has(stem) || backend.styles.has(stem)) return;

  seen.add(stem);

  if (!unit) {
    fetchLater(backend, stem);

    return;
  }

  for (const used of [...Object.values(unit.using), ...Object.values(unit.generics)]) {
    if (used) prepareUnit(backend, used, seen);
  }

  register(stem, stem === backend.route);

  const prefix = isolations.get(stem)?.prefix ?? '';

  backend.styles.set(stem, unit.style ? { path: unit.style, unit: stem, prefix } : null);

  for (const related of relatedUnits) {
    relatedUnits.delete(related);

    if (units.has(related)) prepareUnit(backend, related, seen);
  }
}

function register(stem: string, isPage: boolean): void {
  const script = units.get(stem)?.script;

  if (isolations.has(stem)) return;

  try {
    if (script) loadModule(script);
  } catch (error) {
    reportError(error, { breaksLaunch: isPage && !isolations.has(stem) });
  }

  // A unit whose script defines nothing, or throws, still shows its template.
  describeUnit(stem);
  defineComponent(stem, {});
}

function fetchLater(backend: PageBackend, stem: string): void {
  loadPackageOf(stem).then(
    () => {
      if (!units.has(stem)) return;

      prepareUnit(backend, stem);
      sendStyles(backend);
    },
    (error) =>
      signals.emit('LazyLoadError', {
        type: 'subpackage',
        errMsg: messageOf(error),
        ...asFields(error.details),
      }),
  );
}

function sendStyles(backend: PageBackend): void {
  const path = appUnitFor(backend.route)?.style;
  const shunsAppStyles = isolations.get(backend.route)?.kind.startsWith('page-');
  const shared = path && !shunsAppStyles ? [{ path, unit: 'app', prefix: '' }] : [];

  view.notify('setStyles', backend.root.id, [
    ...shared,
    ...[...backend.styles.values()].flatMap((use) => use ?? []),
  ]);
}
