import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageRoot = dirname(fileURLToPath(import.meta.url));

/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // Next would rewrite 127.0.0.1 to localhost in the redirect URI that the identity provider is sent.
  skipProxyUrlNormalize: true,

  // `npm run typecheck` covers the same files, so a second check would only slow the first start.
  typescript: { ignoreBuildErrors: true },

  experimental: {
    // Loading every page and its source map takes a second of each start, and a page a few milliseconds.
    preloadEntriesOnStart: false,
    turbopackSourceMaps: process.env.NODE_ENV === 'development',
    // A move between pages fetches only the parts of a chunk that the browser lacks.
    turbopackChunking: { generateComponentChunks: true },
  },

  turbopack: {
    root: packageRoot,
    rules: { '*.woff2': { condition: { query: '?url' }, type: 'asset' } },
    // These aliases are all that we need of next-intl's plugin, which would load its extractor on each start.
    resolveAlias: {
      'next-intl/config': './components/core/i18n/request.ts',
      'use-intl/format-message': 'use-intl/format-message/format-only',
    },
  },

  // A browser asks for this when a page's own icon link has not streamed in yet.
  async rewrites() {
    return [{ source: '/favicon.ico', destination: '/icon.svg' }];
  },

  async headers() {
    return [
      {
        source: '/:path*',
        headers: [
          { key: 'X-Frame-Options', value: 'DENY' },
          { key: 'X-Content-Type-Options', value: 'nosniff' },
          { key: 'Referrer-Policy', value: 'same-origin' },
        ],
      },
    ];
  },
};

export default config;
