import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import {
  maxMarkers,
  readCamera,
  readContent,
  readMarkers,
  readPoints,
  type WantedMarker,
} from './map-content';
import type { Camera, HostMap, MapSlot } from './map-types';
import type { Point } from './native-types';
import { blameHook, blameProgram, readPoint } from './readers';
import type { ApiHook, HostElement, HostSlot } from './types';

/** What a map needs of the running program. Each call passes the program's own guards. */
export interface MapSurroundings {
  invoke(api: string, options: Fields): Promise<Fields>;
  /** Settles if the program may know where the user is. */
  checkLocation(): Promise<void>;
  loadBytes(source: string): Promise<Uint8Array>;
}

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** Turns a `<map>`'s attributes and its context's calls into the few calls of the superapp's map. */
export class MapElement implements HostElement {
  private readonly map: HostMap;
  /** Undefined while one loads, and if it cannot be loaded. */
  private readonly icons = new Map<string, Uint8Array | undefined>();
  private params?: Fields;
  private markers: WantedMarker[] = [];
  private showLocation = false;
  private isRemoved = false;

  constructor(
    { appid, parent, params, emit }: HostSlot,
    insert: (slot: MapSlot) => HostMap,
    private readonly around: MapSurroundings,
  ) {
    // A map may well tell of a move before `insert` has returned it.
    const tell = (type: string, detail: Fields) =>
      queueMicrotask(() => {
        if (this.isRemoved) return;

        emit({ type, detail: type === 'regionchange' ? { ...detail, ...this.view() } : detail });
      });

    this.map = insert({ appid, parent, emit: (type, detail) => tell(type, { ...detail }) });
    this.update({ params });
  }

  update({ params }: { params: Fields }): void {
    const before = this.params;

    if (params === before) return;

    const cameraBefore = before ? readCamera(before) : [];
    const moves = readCamera(params).filter(
      (part, index) => !before || !(isSame(part, cameraBefore[index]) || this.isCenteredOn(part)),
    );
    const included = readPoints(params.includePoints);

    this.params = params;

    if (!isSame(params.markers, before?.markers)) this.markers = readMarkers(params.markers);
    if (params.showLocation !== before?.showLocation) void this.followLocation();

    this.draw();

    if (moves.length > 0) this.map.moveTo(Object.assign({}, ...moves));
    if (included.length > 0 && !isSame(params.includePoints, before?.includePoints))
      this.map.fit(included, [0, 0, 0, 0]);
  }

  readonly operate = ({ method, options }: Fields): unknown => {
    const name = asText(method);
    const owner = [this.operations, this.map.operations ?? {}].find((one) =>
      Object.hasOwn(one, name),
    );

    if (!owner) throw new Error('not supported');

    return owner[name]?.(asFields(options));
  };

  remove(): void {
    this.isRemoved = true;
    this.map.remove?.();
  }

  private readonly operations: Record<string, ApiHook> = {
    getCenterLocation: async () => (await this.freshView()).centerLocation,
    getRegion: async () => (await this.freshView()).region,
    getScale: async () => ({ scale: (await this.freshView()).scale }),
    getRotate: async () => ({ rotate: (await this.freshView()).rotate }),
    getSkew: async () => ({ skew: (await this.freshView()).skew }),

    // The map's centre then tells where the user is, so it takes what `getLocation` takes.
    moveToLocation: async (options) =>
      void this.map.moveTo(
        options.latitude === undefined
          ? readPoint(await this.around.invoke('getLocation', { type: 'gcj02' }), blameHook)
          : readPoint(options, blameProgram),
      ),

    includePoints: ({ points, padding }) => {
      const sides = asList(padding);

      if (readPoints(points).length === 0) throw blameProgram('points should hold a point');

      this.map.fit(
        readPoints(points),
        [0, 1, 2, 3].map((side) => asNumber(sides[side] ?? sides[0])),
      );
    },

    addMarkers: ({ markers, clear }) => {
      const added = readMarkers(markers);
      const kept = clear ? [] : this.markersWithout(added.map(({ id }) => id));

      if (kept.length + asList(markers).length > maxMarkers)
        throw blameProgram(`a map may have ${maxMarkers} markers`);

      this.draw([...kept, ...added]);
    },

    removeMarkers: ({ markerIds }) => this.draw(this.markersWithout(asList(markerIds))),

    translateMarker: ({ markerId, destination, rotate }) => {
      const marker = this.markers.find(({ id }) => id === markerId);

      if (!marker) throw blameProgram(`there is no marker ${markerId}`);

      Object.assign(marker, readPoint(destination, blameProgram));
      marker.rotate = asNumber(rotate, marker.rotate);
      this.draw();
    },

    openMapApp: (options) =>
      this.around.invoke('openLocation', { ...options, name: options.destination }),
  };

  private async freshView() {
    await this.map.refreshView?.();

    return this.view();
  }

  private view() {
    const view = this.map.getView();

    return {
      centerLocation: readPoint(view, blameHook),
      region: {
        southwest: readPoint(view.southwest, blameHook),
        northeast: readPoint(view.northeast, blameHook),
      },
      scale: asNumber(view.scale),
      rotate: asNumber(view.rotate),
      skew: asNumber(view.skew),
    };
  }

  /** Programs copy the centre into their data after each move, which must not start another. */
  private isCenteredOn(part: Partial<Camera>): boolean {
    const isNear = (axis: keyof Point) =>
      Math.abs(Number(part[axis]) - this.map.getView()[axis]) < 1e-7;

    return part.latitude !== undefined && isNear('latitude') && isNear('longitude');
  }

  private markersWithout(ids: unknown[]): WantedMarker[] {
    const gone = new Set(ids);

    return this.markers.filter(({ id }) => id === '' || !gone.has(id));
  }

  private draw(markers = this.markers): void {
    if (this.isRemoved) return;

    this.markers = markers;
    this.map.draw({
      ...readContent(this.params ?? {}),
      showLocation: this.showLocation,
      markers: markers.map(({ iconPath, ...marker }) => ({
        ...marker,
        icon: this.icons.get(iconPath),
      })),
    });

    void this.loadIcons();
  }

  private async loadIcons(): Promise<void> {
    const paths = new Set(this.markers.map(({ iconPath }) => iconPath));
    const missing = [...paths].filter((path) => path && !this.icons.has(path));

    if (missing.length === 0) return;

    for (const path of missing) this.icons.set(path, undefined);

    await Promise.allSettled(
      missing.map(async (path) => this.icons.set(path, await this.around.loadBytes(path))),
    );
    this.draw();
  }

  private async followLocation(): Promise<void> {
    this.showLocation = false;

    if (!this.params?.showLocation) return;

    // A refusal has been reported, and the map stays without the user's dot.
    await this.around.checkLocation().then(
      () => {
        this.showLocation = Boolean(this.params?.showLocation);
        this.draw();
      },
      () => {},
    );
  }
}
