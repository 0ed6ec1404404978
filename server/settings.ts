import { resolve } from 'node:path';
import { z } from 'zod';
import { parseAddressRange } from './network/address-ranges';

const processRoles = ['console', 'gateway', 'worker'] as const;

const list = z.string().transform((text) => text.split(/[\s,;]+/).filter(Boolean));

const environment = z.object({
  ATRIUM_HOST: z.string().default('127.0.0.1'),
  ATRIUM_PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, 'use a number from 0 to 65535')
    .transform(Number)
    .default(3000),
  ATRIUM_URL: z
    .string()
    .refine(
      (text) => /^https?:\/\/[^/?#@]+\/?$/i.test(text) && URL.canParse(text),
      'use an address with no path, such as https://atrium.example.com',
    )
    .transform((text) => new URL(text).origin)
    .optional(),
  ATRIUM_DATA: z.string().default('data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'use an address that begins with postgres://')
    .optional(),
  ATRIUM_MASTER_KEY: z
    .string()
    .regex(/^[A-Za-z0-9+/]{43}=$/, 'use 32 bytes in base64 (openssl rand -base64 32)')
    .optional(),
  ATRIUM_ROLES: list
    .pipe(z.array(z.enum(processRoles, `choose from ${processRoles.join(', ')}`)).min(1))
    .default([...processRoles]),
  ATRIUM_TRUSTED_PROXIES: list
    .refine((ranges) => ranges.every(parseAddressRange), 'use IP addresses or CIDR ranges')
    .default([]),
  ATRIUM_NPM_REGISTRY: z
    .url({ protocol: /^https?$/, error: 'use an address that begins with https://' })
    .transform((text) => text.replace(/\/+$/, ''))
    .optional(),
  ATRIUM_NPM_TOKEN: z.string().optional(),
  ATRIUM_LOG_LEVEL: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('info'),
});

export interface Settings {
  host: string;
  port: number;
  publicUrl: string;
  dataDir: string;
  /** Undefined selects the embedded PostgreSQL. */
  databaseUrl: string | undefined;
  masterKey: string | undefined;
  roles: Set<(typeof processRoles)[number]>;
  trustedProxies: string[];
  /** Asked for advisories about the libraries in a submitted version. */
  npmRegistry: { url: string; token?: string } | undefined;
  logLevel: string;
  demo: boolean;
}

export interface SettingFlags {
  port?: string | number;
  host?: string;
  data?: string;
}

/** The address at which this machine reaches a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

/** Flags win over the environment. An empty value counts as not set. */
export function readSettings(
  env: Record<string, string | undefined>,
  flags: SettingFlags = {},
): Settings {
  const given = Object.entries({
    ...env,
    ATRIUM_HOST: flags.host ?? env.ATRIUM_HOST,
    ATRIUM_PORT: flags.port?.toString() ?? env.ATRIUM_PORT,
    ATRIUM_DATA: flags.data ?? env.ATRIUM_DATA,
  }).map(([name, value]) => [name, value?.trim() || undefined]);

  const parsed = environment.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const problems = parsed.error.issues.map(
      (issue) => `${String(issue.path[0])} is wrong: ${issue.message}.`,
    );
    throw new Error(problems.join('\n'));
  }

  const values = parsed.data;
  return {
    host: values.ATRIUM_HOST,
    port: values.ATRIUM_PORT,
    publicUrl: values.ATRIUM_URL ?? localUrl(values.ATRIUM_HOST, values.ATRIUM_PORT),
    dataDir: resolve(values.ATRIUM_DATA),
    databaseUrl: values.DATABASE_URL,
    masterKey: values.ATRIUM_MASTER_KEY,
    roles: new Set(values.ATRIUM_ROLES),
    trustedProxies: values.ATRIUM_TRUSTED_PROXIES,
    npmRegistry: values.ATRIUM_NPM_REGISTRY
      ? { url: values.ATRIUM_NPM_REGISTRY, token: values.ATRIUM_NPM_TOKEN }
      : undefined,
    logLevel: values.ATRIUM_LOG_LEVEL,
    demo: false,
  };
}
