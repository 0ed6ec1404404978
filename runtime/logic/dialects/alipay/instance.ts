import * as engine from 'glass-easel';
import { component } from 'glass-easel-miniprogram-adapter';
import { selectAll } from '@/runtime/logic/apis/selector-scope';
import { resolveSource } from '@/runtime/shared/paths';
import {
  asFields,
  asList,
  asNumber,
  asText,
  type Callback,
  clamp,
  type Fields,
} from '@/runtime/shared/values';
import type { Instance } from '../../engine/mount';
import { pageOf } from '../../page';
import { routes } from '../../router';
import { stateOf } from './component';

const { parseSinglePath } = engine.dataPath;
const ids = new WeakMap<object, number>();
let lastId = 0;

/** What Alipay's pages and components have and WeChat's lack. */
export function extendInstances(my: Fields): void {
  const shared = component.ComponentCaller.prototype as unknown as Fields;
  const setData = shared.setData as Callback;

  /** Its relative addresses start at `from`. */
  const routerAt = (from: string) =>
    Object.fromEntries(
      Object.keys(routes).map((name) => [
        name,
        (given: unknown) => {
          const options = asFields(given);

          return (my[name] as Callback)({
            ...options,
            url: resolveSource(from, asText(options.url)),
          });
        },
      ]),
    );

  const additions: ThisType<Instance> & Fields = {
    setData(changes: unknown, callback?: unknown) {
      const given = Object.entries(asFields(changes)).filter(([, value]) => value !== undefined);

      for (const [key] of given) stateOf(this._$)?.noteDataChange(parseSinglePath(key));

      setData.call(this, Object.fromEntries(given), callback);
    },

    $spliceData(changes: unknown, callback?: unknown) {
      for (const [key, operation] of Object.entries(asFields(changes)))
        splice(this, key, asList(operation));

      setData.call(this, {}, callback);
    },

    // All that one task changes already reaches the view as one batch, and gives one `didUpdate`.
    $batchedUpdates(work: Callback) {
      work.call(this);
    },

    $selectAllComponents(selector: string) {
      return selectComponents(this, selector);
    },

    $selectComponent(selector: string) {
      return selectComponents(this, selector)[0];
    },

    selectComposedParentComponent() {
      let node = this._$.getComposedParent();

      while (node && !engine.Component.isComponent(node)) node = node.getComposedParent();

      return node?.getMethodCaller();
    },
  };

  const derived: Record<string, (instance: Instance) => unknown> = {
    $page: (instance) => pageOf(instance)?.instance,
    $id: (instance) => ids.get(instance) ?? ids.set(instance, ++lastId).get(instance),
    router: (instance) => routerAt(instance._$.is),
    pageRouter: (instance) => routerAt(pageOf(instance)?.route ?? ''),
  };

  Object.assign(shared, additions);

  for (const [name, derive] of Object.entries(derived)) {
    Object.defineProperty(shared, name, {
      get() {
        return derive(this);
      },

      // A program may use the name for something of its own.
      set(value) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true });
      },
    });
  }
}

/** As `Array.prototype.splice` does, and on an empty list where the path has none yet. */
function splice(instance: Instance, key: string, [start, count, ...items]: unknown[]): void {
  const path = parseSinglePath(key);
  const list = path.reduce<unknown>((holder, step) => asFields(holder)[step], instance.data);
  const { length } = asList(list);
  const index = asNumber(start);
  const first = clamp(index < 0 ? length + index : index, 0, length);
  const removed = clamp(asNumber(count, length), 0, length - first);
  const data = engine.Component.getDataProxy(instance._$);

  stateOf(instance._$)?.noteDataChange([...path, first]);

  if (Array.isArray(list)) data.spliceArrayDataOnPath(path, first, removed, items);
  else data.replaceDataOnPath(path, items);
}

function selectComponents(instance: Instance, selector: string): unknown[] {
  return selectAll(instance, selector).flatMap((element) =>
    engine.Component.isComponent(element) ? [element.getMethodCaller()] : [],
  );
}
