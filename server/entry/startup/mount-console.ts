import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { requestIdHeader } from '@/server/admin/monitoring/request-id';
import { wantedPathHeader } from '@/server/core/console-paths';
import {
  clientAddressHeader,
  forwardedForHeader,
  traceClient,
} from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import type { Settings } from '@/server/core/settings';
import { attachConsoleServices } from '@/server/entry/trpc/console-services';
import { packageRoot } from '@/server/package-root';
import { consoleScripts } from './console-scripts';
import type { Listener } from './listener';
import { securityHeaders } from './security-headers';

interface MountOptions {
  settings: Settings;
  listener: Listener;
  dev: boolean;
}

export interface MountedConsole {
  handle: RequestListener;
  close(): Promise<void>;
}

/** Without `_rsc`, the marker that Next adds to the requests of a client-side navigation. */
function wantedPath(url = '/'): string {
  const [path, ...query] = url.split('?');
  const params = new URLSearchParams(query.join('?'));
  params.delete('_rsc');

  return params.size > 0 ? `${path}?${params}` : `${path}`;
}

export async function mountConsole(
  platform: Platform,
  { settings, listener, dev }: MountOptions,
): Promise<MountedConsole> {
  // Next and React read these as they load, hence the late import.
  Object.assign(process.env, {
    NODE_ENV: dev ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    // next-auth would otherwise build its addresses from the request, which a proxy has changed.
    AUTH_URL: `${settings.publicUrl}/api/auth`,
  });
  const { default: next } = await import('next');

  attachConsoleServices(platform);

  const app = next({
    dev,
    dir: packageRoot,
    hostname: settings.host,
    port: listener.port,
    httpServer: listener.server,
  });
  await app.prepare();

  const renderPage = app.getRequestHandler();
  const sendScript = dev ? undefined : await consoleScripts();
  const secure = securityHeaders(settings, dev);

  async function render(request: IncomingMessage, response: ServerResponse) {
    if (!(await sendScript?.(request, response))) await renderPage(request, response);
  }

  const handle: RequestListener = (request, response) => {
    // Overwritten, so that a client cannot choose the address that it is throttled by.
    const { address, forwardedFor = '' } = traceClient(request, settings);
    request.headers[clientAddressHeader] = address;
    request.headers[forwardedForHeader] = forwardedFor;
    request.headers[wantedPathHeader] = wantedPath(request.url);
    secure(request, response);

    render(request, response).catch((error: unknown) => {
      const requestId = request.headers[requestIdHeader];
      platform.log.error({ err: error, requestId }, 'The console could not answer a request');

      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  };

  return { handle, close: () => app.close() };
}
