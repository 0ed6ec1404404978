import type { PluginManifest, ProgramManifest, Services } from '@/runtime/host/types';
import type { RuntimeEvent } from '@/runtime/shared/events';
import type { Device } from '@/runtime/shared/protocol';

export interface Download {
  bundleUrl: string;
  bundleHash: string;
  size: number;
}

export interface Price {
  amount: number;
  currency: string;
}

export interface Manifest extends ProgramManifest, Download {
  superappId: string;
  kind: string;
  status: 'live' | 'taken_down' | 'preview';
  releaseNumber: number;
  revision: number;
  expiresAt: string;
  minContainerVersion: string;
  price: Price | null;
  subpackages: (ProgramManifest['subpackages'][number] & Download)[];
  plugins?: (PluginManifest & Download)[];
  /** `appid@version` of the plug-ins that any version of the program must not run. */
  stoppedPlugins?: string[];
}

/** What a payment sheet shows. It comes from Atrium, never from the program. */
export interface PaymentSheet {
  orderId: string;
  prepayId: string;
  description: string;
  /** In minor units. */
  total: number;
  currency: string;
  merchantName?: string;
}

export interface ContainerOptions {
  /** Atrium's address. */
  server: string;
  superappId: string;
  /** The public bundle keys that are built into the app, newest first. Nothing else is trusted. */
  keys: (JsonWebKey & { kid: string })[];
  /** Programs cover it, so it needs a size and a `position`. */
  element: HTMLElement;
  /** Who is signed in. Storage and history are kept apart by `id`. For another user, make another container. */
  user?: { id: string; getToken(): Promise<string> };
  /** Shows the superapp's payment sheet. True once the user has paid, false if they gave up. */
  pay?(sheet: PaymentSheet): Promise<boolean>;
  /** Laid over the defaults: `customApis`, `native`, or a `fetch` that goes through the app. */
  services?: Services;
  /** Laid over `services`, for hooks that must know which program calls them. */
  servicesFor?(appid: string): Services;
  containerVersion?: string;
  device?: Partial<Device>;
  observer?(appid: string, event: RuntimeEvent): void;
}

export interface CatalogEntry {
  id: string;
  name: string;
  description: string;
  category: string | null;
  iconUrl: string | null;
  developer: string;
  price: Price | null;
  rating?: { average: number; count: number } | null;
}
