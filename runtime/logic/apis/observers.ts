import { matchesMedia } from '@/runtime/shared/match-media';
import { asFields, type Fields } from '@/runtime/shared/values';
import { postable } from '../callbacks';
import { backendOf, nodes } from '../engine/backend';
import { view } from '../links';
import { signals } from '../listeners';
import { attempt } from '../report';
import { pageIdOf, selectAll } from './selector-scope';
import { measureWindow } from './system';

let lastId = 0;

export class IntersectionObserver {
  readonly #id = ++lastId;
  readonly #scope: unknown;
  readonly #options: Fields;
  #reference: { selector?: string; margins?: unknown } = {};

  constructor(scope: unknown, options: Fields) {
    this.#scope = scope;
    this.#options = options;
  }

  relativeTo(selector: string, margins?: unknown): this {
    this.#reference = { selector, margins };

    return this;
  }

  relativeToViewport(margins?: unknown): this {
    this.#reference = { margins };

    return this;
  }

  observe(selector: string, callback: unknown): void {
    const find = (query: string) =>
      selectAll(this.#scope, query).flatMap((element) => backendOf(element)?.id ?? []);
    const { selector: reference, margins } = this.#reference;
    const targets = find(selector).slice(0, this.#options.observeAll ? undefined : 1);
    const options = postable({ ...this.#options, margins, root: reference && find(reference)[0] });

    signals.add(`intersection:${this.#id}`, ({ node, ...entry }: Fields) => {
      const element = nodes.get(Number(node))?.__wxElement;

      attempt(callback, this, { ...entry, id: element?.id, dataset: { ...element?.dataset } });
    });

    view.notify('observe', this.#id, pageIdOf(this.#scope), targets, options);
  }

  disconnect(): void {
    signals.remove(`intersection:${this.#id}`);
    view.notify('unobserve', this.#id);
  }
}

export class MediaQueryObserver {
  #check?: () => void;

  observe(conditions: unknown, callback: unknown): void {
    let last: boolean | undefined;

    this.#check = () => {
      const { windowWidth, windowHeight } = measureWindow();
      const matches = matchesMedia(asFields(conditions), windowWidth, windowHeight);

      if (matches !== last) attempt(callback, this, { matches });

      last = matches;
    };

    signals.add('WindowResize', this.#check);
    queueMicrotask(this.#check);
  }

  disconnect(): void {
    if (this.#check) signals.remove('WindowResize', this.#check);
  }
}
