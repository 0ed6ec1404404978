import type { HostMap, MapEvents, MapSlot } from '@/runtime/host/map-types';
import type { Link } from './link';
import { type Given, parse, results } from './messages';

type View = ReturnType<HostMap['getView']>;

const nowhere = { latitude: Number.NaN, longitude: Number.NaN };

/** Where the map lies in the WebView, and the part of it that shows. Null while none does. */
function measure(parent: HTMLElement) {
  const { left, top, width, height } = parent.getBoundingClientRect();
  const cuts = (parent.style.clipPath.match(/-?[\d.]+(e[+-]?\d+)?/g) ?? []).map(Number);
  const [above = 0, right = above, below = above, before = right] = cuts;
  const visible = {
    left: left + before,
    top: top + above,
    width: width - before - right,
    height: height - above - below,
  };

  // The app's view lies over the whole page, so it must give way to a sheet that asks the user.
  const isOnTop =
    visible.width > 0 &&
    visible.height > 0 &&
    document.elementFromPoint(
      visible.left + visible.width / 2,
      visible.top + visible.height / 2,
    ) === parent;

  return { frame: { left, top, width, height }, visible: isOnTop ? visible : null };
}

/** Programs' maps as views of the app's own, which it lays over the WebView where it is told to. */
export class NativeMaps {
  private lastId = 0;
  private readonly open = new Map<number, { slot: MapSlot; view: View }>();

  constructor(private readonly link: Link) {}

  readonly insert = (slot: MapSlot): HostMap => {
    const { link } = this;
    const map = ++this.lastId;
    const state = { slot, view: { ...nowhere, scale: 0, southwest: nowhere, northeast: nowhere } };
    let placed = '';

    // No event tells of all that can move or cover the place.
    const follow = () => {
      if (!this.open.has(map)) return;

      const place = measure(slot.parent);

      if (JSON.stringify(place) !== placed) link.notify('placeMap', { map, ...place });

      placed = JSON.stringify(place);
      requestAnimationFrame(follow);
    };

    this.open.set(map, state);
    link.notify('insertMap', { map, appid: slot.appid });
    follow();

    return {
      draw: (content) => link.notify('drawMap', { map, content }),
      fit: (points, padding) => link.notify('fitMap', { map, points, padding }),
      getView: () => state.view,

      moveTo(camera) {
        state.view = { ...state.view, ...camera };
        link.notify('moveMap', { map, camera });
      },

      async refreshView() {
        const view = await link.call('getMapView', { map });

        state.view = parse(results.getMapView, view, 'The result of getMapView');
      },

      remove: () => {
        this.open.delete(map);
        link.notify('removeMap', { map });
      },
    };
  };

  /** An event of a map that has been removed meanwhile is dropped. */
  deliver({ map, type, detail, view }: Given<'mapEvent'>): void {
    const state = this.open.get(map);

    if (!state) return;

    state.view = view;
    state.slot.emit(type, detail as MapEvents[typeof type]);
  }
}
