import { attempt } from '@/runtime/logic/report';

/** An event target that also calls its `on…` properties, as the browser's own do. */
export class Emitter extends EventTarget {
  constructor(...types: string[]) {
    super();

    for (const type of types) {
      Reflect.set(this, `on${type}`, null);
      this.addEventListener(type, (event) => attempt(Reflect.get(this, `on${type}`), this, event));
    }
  }
}

/** Gives a class and its instances the numbers of their states. */
export function numberStates(kind: { prototype: object }, ...states: string[]): void {
  const numbers = Object.fromEntries(states.map((state, number) => [state, number]));

  Object.assign(kind, numbers);
  Object.assign(kind.prototype, numbers);
}
