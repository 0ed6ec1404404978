import type { Element } from 'glass-easel';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { postable } from '../callbacks';
import { backendOf } from '../engine/backend';
import { view } from '../links';
import { attempt } from '../report';
import { canvasNodeOf } from './canvas-node';
import { mapContextOf } from './maps';
import { createPlayerContext } from './players';
import { pageIdOf, selectAll } from './selector-scope';

interface Request {
  scope: unknown;
  /** Null for the viewport. */
  selector: string | null;
  all: boolean;
  fields: Fields;
  callback?: unknown;
}

export class SelectorQuery {
  #scope: unknown;
  readonly #requests: Request[] = [];

  constructor(scope?: unknown) {
    this.#scope = scope;
  }

  in(scope: unknown): this {
    this.#scope = scope;

    return this;
  }

  select(selector: unknown) {
    return this.#refer(asText(selector), false);
  }

  selectAll(selector: unknown) {
    return this.#refer(asText(selector), true);
  }

  selectViewport() {
    return this.#refer(null, false);
  }

  exec(callback?: unknown): void {
    const requests = [...this.#requests];

    // By then the changes of this task have been made, and a new page has its root.
    Promise.resolve()
      .then(() => Promise.all(requests.map(answer)))
      .then((results) => {
        for (const [index, request] of requests.entries())
          attempt(request.callback, this, results[index]);

        attempt(callback, this, results);
      });
  }

  #refer(selector: string | null, all: boolean) {
    const ask = (fields: Fields, callback?: unknown) => {
      this.#requests.push({
        scope: this.#scope,
        selector,
        all,
        fields: asFields(fields),
        callback,
      });

      return this;
    };

    const named = { id: true, dataset: true };

    return {
      fields: ask,
      boundingClientRect: (callback?: unknown) =>
        ask({ ...named, rect: true, size: true }, callback),
      scrollOffset: (callback?: unknown) => ask({ ...named, scrollOffset: true }, callback),
      node: (callback?: unknown) => ask({ node: true }, callback),
      context: (callback?: unknown) => ask({ context: true }, callback),
    };
  }
}

async function answer({ scope, selector, all, fields }: Request): Promise<unknown> {
  const page = pageIdOf(scope);

  if (selector === null) return view.call('measure', page, null, postable(fields));

  const found = selectAll(scope, selector).slice(0, all ? undefined : 1);
  const results = await Promise.all(found.map((element) => describe(page, element, fields)));

  return all ? results.filter(Boolean) : (results[0] ?? null);
}

async function describe(page: number, element: Element, fields: Fields): Promise<Fields | null> {
  const node = backendOf(element);
  const measured = node && (await view.call('measure', page, node.id, postable(fields)));

  if (!node || !measured) return null;

  const { tag, ...result } = measured;

  if (fields.id) result.id = element.id;
  if (fields.dataset) result.dataset = { ...element.dataset };
  if (fields.mark) result.mark = element.collectMarks();
  if (fields.node && tag === 'canvas') result.node = await canvasNodeOf(node);

  if (fields.node && tag === 'scroll-view') {
    result.node = {
      scrollTo: (options: Fields) =>
        void view.call('operate', node.id, 'scrollTo', postable(options)),
    };
  }

  if (fields.context && (tag === 'video' || tag === 'audio'))
    result.context = createPlayerContext(() => node);
  if (fields.context && tag === 'map') result.context = mapContextOf(() => node.id);

  return result;
}
