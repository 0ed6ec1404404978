import * as engine from 'glass-easel';
import { asFields, asList, type Callback, type Fields, isCallback } from '@/runtime/shared/values';

/** A page's or component's own definition, after those of its mixins. */
export class Definition {
  readonly parts: Fields[];

  constructor(written: unknown) {
    this.parts = [...new Set(flatten(asFields(written)))];
  }

  /** A later part's entry takes the place of an earlier one's. */
  merged(key: string): Fields {
    return Object.assign({}, ...this.parts.map((part) => part[key]));
  }

  /** Every part's function of this name, as one. */
  chained(name: string): Callback {
    return chain(this.parts.map((part) => part[name]));
  }

  /** The same for each function in an object, such as `observers`. */
  chainedIn(key: string): Record<string, Callback> {
    const entries = Object.keys(this.merged(key)).map((name) => [
      name,
      chain(this.parts.map((part) => asFields(part[key])[name])),
    ]);

    return Object.fromEntries(entries);
  }

  createData(): Fields {
    const each = this.parts.map(({ data }) =>
      isCallback(data) ? data() : engine.dataUtils.simpleDeepCopy(data),
    );

    return Object.assign({}, ...each);
  }

  readonly hasMixin = (mixin: unknown): boolean => this.parts.includes(asFields(mixin));
}

/** A plain object is a mixin already, and serves as its own identifier. */
export function defineMixin(written: unknown): Fields {
  return { ...asFields(written) };
}

function flatten(definition: Fields): Fields[] {
  return [...asList(definition.mixins).map(asFields).flatMap(flatten), definition];
}

function chain(candidates: unknown[]): Callback {
  const callbacks = candidates.filter(isCallback);

  return function (this: unknown, ...args) {
    return callbacks.map((callback) => callback.apply(this, args)).at(-1);
  };
}
