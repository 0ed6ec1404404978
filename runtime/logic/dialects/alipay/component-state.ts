import * as engine from 'glass-easel';
import { asFields, type Fields, isCallback } from '@/runtime/shared/values';
import { afterRender } from '../../engine/backend';
import type { Instance } from '../../engine/mount';
import { attempt } from '../../report';
import type { Definition } from './mixins';

/** Changes with every prop, so that an observer runs between the change and the drawing. */
export const revisionField = '__propsRevision';

/** Those that have started and are not drawn yet, each before the components inside it. */
let mounting: ComponentState[] = [];

/** Runs Alipay's life cycle for one component, on top of the engine's. */
export class ComponentState {
  /** The owner's method that `ref` names. */
  takeRef?: (exposed: unknown) => void;
  private phase: 'new' | 'started' | 'mounted' | 'gone' = 'new';
  private nextProps?: Fields;
  /** Since the first change that `didUpdate` has not been told of. */
  private before?: { props: unknown; data: Fields };
  /** What each attribute was last given, as JSON unless it is a function. */
  private readonly received = new Map<string, unknown>();
  private readonly dataNames: Set<string>;

  constructor(
    private readonly instance: Instance,
    private readonly definition: Definition,
    dataNames: Set<string>,
  ) {
    this.dataNames = new Set(dataNames);
    instance.props = { $slots: {}, ...definition.merged('props') };
  }

  /** The engine repeats attributes that have not changed, and changes others in place. */
  isNew(name: string, written: unknown): boolean {
    const json = isCallback(written) ? written : JSON.stringify(written);
    const isNew = !this.received.has(name) || this.received.get(name) !== json;

    this.received.set(name, json);

    return isNew;
  }

  receive(name: string, given: unknown): void {
    const data = engine.Component.getDataProxy(this.instance._$);
    const value = given === undefined ? this.definition.merged('props')[name] : given;

    this.noteUpdate();
    this.nextProps = { ...(this.nextProps ?? asFields(this.instance.props)), [name]: value };

    // A template sees props and data alike, and data where both have a name.
    if (!this.dataNames.has(name)) data.replaceDataOnPath([name], value);

    data.replaceDataOnPath([revisionField], {});
  }

  takeProps(): void {
    const next = this.nextProps;

    if (!next) return;
    if (this.phase !== 'new') this.call('deriveDataFromProps', next);

    this.instance.props = next;
    this.nextProps = undefined;
  }

  /** The engine changes data in place, so `prevData` gets its own copy of all along the path. */
  noteDataChange(path: (string | number)[]): void {
    let holder = this.noteUpdate()?.data ?? {};

    this.dataNames.add(String(path[0]));

    for (const key of path.slice(0, -1)) {
      const inner = holder[key];

      if (typeof inner !== 'object' || inner === null) return;

      holder[key] = Array.isArray(inner) ? [...inner] : { ...inner };
      holder = asFields(holder[key]);
    }
  }

  start(): void {
    this.phase = 'started';
    this.call('onInit');
    this.call('deriveDataFromProps', this.instance.props);

    if (mounting.push(this) === 1) afterRender(ComponentState.mountAll);
  }

  end(): void {
    this.phase = 'gone';
    this.call('didUnmount');
  }

  /** A component has mounted only when those inside it have. */
  private static mountAll(): void {
    const started = mounting;
    const open: ComponentState[] = [];

    mounting = [];

    for (const state of started) {
      while (open.at(-1)?.holds(state) === false) open.pop()?.mount();

      open.push(state);
    }

    for (const state of open.reverse()) state.mount();
  }

  private holds(other: ComponentState): boolean {
    let node: engine.Element | null = other.instance._$;

    while (node && node !== this.instance._$) node = node.getComposedParent();

    return node !== null;
  }

  private mount(): void {
    if (this.phase !== 'started') return;

    this.phase = 'mounted';
    this.takeRef?.(this.call('ref') ?? this.instance);
    this.call('didMount');
  }

  private noteUpdate() {
    if (this.phase !== 'mounted' || this.before) return this.before;

    const before = { props: this.instance.props, data: { ...this.instance.data } };

    this.before = before;

    afterRender(() => {
      this.before = undefined;

      if (this.phase === 'mounted') this.call('didUpdate', before.props, before.data);
    });

    return before;
  }

  private call(name: string, ...args: unknown[]): unknown {
    return attempt(this.definition.chained(name), this.instance, ...args);
  }
}
