import { mapType } from '@/runtime/shared/components';
import { create } from '@/runtime/shared/dom';
import type { ElementBox, HostForElements } from '@/runtime/shared/protocol';
import { asFields, asNumber, asText, type Fields } from '@/runtime/shared/values';
import type { Frame } from './frame';
import { MapElement, type MapSurroundings } from './map';
import type { HostContext, HostElement, HostSlot } from './types';

const maxElements = 20;

interface Placed {
  parent: HTMLElement;
  element: HostElement;
  type: string;
  params: Fields;
}

interface Surroundings extends MapSurroundings {
  checkGrant(api: string): void;
  sendEvent(id: number, detail: Fields): void;
}

/** The superapp's own components, laid over the places that a program keeps free for them. */
export class HostComponents {
  private readonly placed = new Map<number, Placed>();

  constructor(
    private readonly context: HostContext,
    private readonly frame: Frame,
    private readonly around: Surroundings,
  ) {
    // They are the stage's children, so the superapp's styles reach them. Sheets come after the slot.
    frame.root.append(create('slot'));
  }

  readonly methods: HostForElements = {
    insertElement: (id, type, params, box) => this.insert(id, asText(type), asFields(params), box),

    updateElement: (id, params, box) => {
      const placed = this.placed.get(id);

      if (!placed) return;

      placed.params = params ?? placed.params;
      place(placed.parent, box);
      placed.element.update?.({
        ...sizeOf(box),
        isVisible: box.visible !== null,
        params: placed.params,
      });
    },

    operateElement: async (id, params) => {
      const { element, type } = this.placed.get(id) ?? {};

      this.around.checkGrant(
        type === mapType ? 'createMapContext' : 'createExternalElementContext',
      );

      if (!element?.operate) throw new Error('the component takes no calls');

      return asFields(await element.operate(asFields(params)));
    },

    removeElement: (id) => this.remove(id),
  };

  close(): void {
    for (const id of this.placed.keys()) {
      // A component that throws must not keep the program from closing.
      try {
        this.remove(id);
      } catch (error) {
        reportError(error);
      }
    }
  }

  private insert(id: number, type: string, params: Fields, box: ElementBox): void {
    const { manifest, report } = this.context;
    const insert = this.find(type);

    if (!insert) {
      report({
        type: 'unsupported',
        name: type === mapType ? type : `<external-element type="${type}">`,
      });

      throw new Error(`the superapp has no component ${type}`);
    }

    if (this.placed.size >= maxElements)
      throw new Error(`at most ${maxElements} components may be open`);

    const parent = create('div');
    const emit = (detail: Fields) => this.around.sendEvent(id, detail);

    place(parent, box);
    this.frame.stage.append(parent);

    try {
      const element = insert({ id, appid: manifest.id, parent, params, emit, ...sizeOf(box) });

      this.placed.set(id, { parent, element: element ?? {}, type, params });
    } catch (error) {
      parent.remove();

      throw error;
    }
  }

  private find(type: string) {
    const { components = {}, map } = this.context.services;

    if (type === mapType)
      return map && ((slot: HostSlot) => new MapElement(slot, map, this.around));

    this.around.checkGrant('createExternalElementContext');

    return Object.hasOwn(components, type) && components[type];
  }

  private remove(id: number): void {
    const placed = this.placed.get(id);

    this.placed.delete(id);
    placed?.parent.remove();
    placed?.element.remove?.();
  }
}

function sizeOf({ width, height }: ElementBox) {
  return { width: asNumber(width), height: asNumber(height) };
}

function place({ style }: HTMLElement, { left, top, width, height, visible }: ElementBox): void {
  const pixels = (value: number) => `${asNumber(value)}px`;

  Object.assign(style, {
    position: 'absolute',
    left: pixels(left),
    top: pixels(top),
    width: pixels(width),
    height: pixels(height),
    // Its own layers then stay below the consent sheets.
    isolation: 'isolate',
    visibility: visible ? '' : 'hidden',
    clipPath: `inset(${visible?.map(pixels).join(' ') ?? '50%'})`,
  });
}
