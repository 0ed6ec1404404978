import type { ViewForLogic, ViewForPlugins } from '@/runtime/shared/protocol';
import { elements } from '@/runtime/view/tree';
import type { PluginPart } from '../../shared/plugin-protocol';
import { GuestView } from './guest-view';
import { PartWidget } from './part-widget';

const guests = new Map<string, GuestView>();
const widgets = new Set<PartWidget>();

/** By alias. One that is still loading has no entry. */
const states = new Map<string, 'shown' | 'stopped'>();

function refresh(widget: PartWidget): void {
  const { alias, unit } = widget.part;
  const guest = guests.get(alias);

  if (states.get(alias) === 'stopped' || !unit) widget.showAbsence();
  else if (guest && states.has(alias)) widget.mount(guest);
}

function setState(alias: string, state: 'shown' | 'stopped'): void {
  if (states.get(alias) === state) return;

  states.set(alias, state);

  for (const widget of widgets) {
    if (widget.part.alias === alias) refresh(widget);
  }
}

/** `unit` is empty where the plug-in, or its part of that name, is not there. */
export function attachPlugin(id: number, part: PluginPart): void {
  const node = elements.get(id);

  if (!node || node.element.shadowRoot) return;

  const widget: PartWidget = new PartWidget(node, part, () => widgets.delete(widget));

  node.widget = widget;
  widgets.add(widget);
  refresh(widget);
}

export function createGuests(view: () => ViewForLogic): ViewForPlugins {
  return {
    startPlugin(alias, added) {
      const guest = new GuestView(view());

      guests.set(alias, guest);

      return guest.start(added);
    },

    showPlugin: (alias) => setState(alias, 'shown'),

    stopPlugin(alias) {
      guests.get(alias)?.stop();
      guests.delete(alias);
      setState(alias, 'stopped');
    },
  };
}
