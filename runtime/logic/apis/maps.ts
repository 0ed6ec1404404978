import { resolveMarkers } from '@/runtime/shared/paths';
import type { Fields } from '@/runtime/shared/values';
import { answer, postable } from '../callbacks';
import { view } from '../links';
import { currentPage } from '../page';
import { attempt, reportUnsupported } from '../report';
import { findNode } from './external-elements';
import { instanceOr } from './selector-scope';

/** The host answers some of these, and hands the rest to the superapp's map if that has them. */
const methods = `getCenterLocation getRegion getScale getRotate getSkew moveToLocation includePoints
  addMarkers removeMarkers translateMarker openMapApp moveAlong setBoundary setCenterOffset
  setLocMarkerIcon toScreenLocation fromScreenLocation initMarkerCluster eraseLines addArc removeArc
  addGroundOverlay updateGroundOverlay removeGroundOverlay addCustomLayer removeCustomLayer
  addVisualLayer removeVisualLayer executeVisualLayerCommand`.split(/\s+/);

export function mapContextOf(find: () => Promise<number> | number) {
  const route = currentPage()?.route ?? '';

  const operate = async (method: string, { animationEnd, ...given }: Fields) => {
    const options = postable({ ...given, markers: resolveMarkers(route, given.markers) });
    const result = await view.call('operate', await find(), 'call', { method, options });

    setTimeout(() => attempt(animationEnd, null));

    return result;
  };

  return {
    ...Object.fromEntries(
      methods.map((method) => [
        method,
        (given: unknown) => answer(method, given, (options) => operate(method, options)),
      ]),
    ),
    on: () => reportUnsupported('MapContext.on'),
  };
}

export function createMapContext(id: unknown, given?: unknown) {
  const scope = instanceOr(given);

  return mapContextOf(() => findNode(scope, 'map', id));
}
