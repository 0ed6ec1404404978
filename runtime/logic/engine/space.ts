import * as engine from 'glass-easel';
import { MiniProgramEnv, type types } from 'glass-easel-miniprogram-adapter';
import { asFields, asText } from '@/runtime/shared/values';
import { log } from '../console';
import { attempt, reportError } from '../report';
import { afterRender, type BackendNode, scopePrefixes } from './backend';

export const space = new MiniProgramEnv().createCodeSpace('', true);

/** How each registered unit's styles are isolated, and what goes before its class names. */
export const isolations = new Map<string, { kind: string; prefix: string }>();

// The adapter's types leave out its internals, which is why its version is pinned.
const internals = space as unknown as {
  prepareComponentOptions(unit: string, options?: object): [engine.ComponentOptions, string];
};

export function engineBehaviorOf(behavior: object): engine.GeneralBehavior {
  return asFields(behavior)._$ as engine.GeneralBehavior;
}

const prepareOptions = internals.prepareComponentOptions.bind(space);

// The adapter reads two options from JSON only, and hides the ids that selectors need.
internals.prepareComponentOptions = (unit, options) => {
  const config = space.getComponentStaticConfig(unit);
  const { styleIsolation, addGlobalClass } = asFields(options);

  space.addComponentStaticConfig(unit, {
    ...config,
    styleIsolation: config?.styleIsolation ?? (styleIsolation as types.StyleIsolation),
    addGlobalClass: config?.addGlobalClass ?? Boolean(addGlobalClass),
  });

  const [prepared, kind] = prepareOptions(unit, options);
  const prefix = asText(kind).match(/^(page-)?shared$/) ? '' : `s${prepared.styleScope}--`;

  scopePrefixes.set(prepared.styleScope ?? undefined, prefix);
  isolations.set(unit, { kind, prefix });

  const ours = {
    writeIdToDOM: true,
    idPrefixGenerator: null,
    writeFieldsToNode: false,
    useMethodCallerListeners: true,
  };

  return [{ ...prepared, ...ours }, kind];
};

/** The engine never fires `ready`, and leaves `:host` to the backend. */
const everyComponent = space
  .behavior()
  .lifetime('created', function () {
    (this._$.getBackendElement() as unknown as BackendNode | null)?.setHost(this._$.is);
  })
  .lifetime('attached', function () {
    const component = this._$;

    afterRender(() => {
      if (engine.Element.isAttached(component))
        attempt(() => component.triggerLifetime('ready', []), null);
    });
  })
  .register();

space.setOverallBehavior(engineBehaviorOf(everyComponent));

engine.addGlobalErrorListener((error) => {
  reportError(error);

  return false;
});

engine.addGlobalWarningListener((message) => {
  // Working programs pass undeclared attributes, and loop over lists that are not there yet.
  if (!/is not a valid|got type "(undefined|null)"/.test(message)) log('warn', [message]);

  return false;
});
