import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { readS3Settings, type S3Settings, s3Variables } from '@/server/core/blobs/s3-settings';
import { parseAddressRange } from '@/server/core/network/address-ranges';
import { type MailSettings, mailEnvironment, mailSettingsOf } from './mail-settings';

/** 32 bytes in base64. */
export const masterKeyPattern = /^[A-Za-z0-9+/]{43}=$/;

const processRoles = ['console', 'gateway', 'worker'] as const;

const list = z.string().transform((text) => text.split(/[\s,;]+/).filter(Boolean));

const origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/?#@]+\/?$/i.test(text) && URL.canParse(text),
    'use an address with no path, such as https://atrium.example.com',
  )
  .transform((text) => new URL(text).origin);

const secondsVariable = z
  .string()
  .refine((text) => /^\d+$/.test(text) && Number(text) <= 300, 'use a number from 0 to 300')
  .transform(Number);

/** Its path names the database. */
const clickhouseVariable = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/?#]+(\/[\w-]*)?$/i.test(text) && URL.canParse(text),
    "use ClickHouse's HTTP address, such as https://user:password@host:8443/atrium",
  )
  .transform((text) => ({
    url: new URL('/', text).href,
    database: new URL(text).pathname.slice(1) || 'atrium',
  }));

const environment = z.object({
  ATRIUM_HOST: z.string().default('127.0.0.1'),
  ATRIUM_PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, 'use a number from 0 to 65535')
    .transform(Number)
    .default(3000),
  ATRIUM_URL: origin.optional(),
  ATRIUM_CDN_URL: origin.optional(),
  ATRIUM_DATA: z.string().default('data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'use an address that begins with postgres://')
    .optional(),
  CLICKHOUSE_URL: clickhouseVariable.optional(),
  ATRIUM_MASTER_KEY: z
    .string()
    .regex(masterKeyPattern, 'use 32 bytes in base64 (openssl rand -base64 32)')
    .optional(),
  ...s3Variables.shape,
  ATRIUM_DRAIN_SECONDS: secondsVariable.default(0),
  ATRIUM_DATABASE_TIMEOUT_SECONDS: secondsVariable.default(15),
  ATRIUM_METRICS_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, 'use 16 or more characters with no space (openssl rand -hex 24)')
    .optional(),
  // The evidence run reads it by itself, long after the start.
  ATRIUM_CHROMIUM: z.string().refine(existsSync, 'there is no such file').optional(),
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
  ATRIUM_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: 'use an address that begins with https://' })
    .optional(),
  ATRIUM_OIDC_CLIENT_ID: z.string().optional(),
  ATRIUM_OIDC_CLIENT_SECRET: z.string().optional(),
  ATRIUM_OIDC_NAME: z.string().max(60).optional(),
  ATRIUM_NPM_TOKEN: z.string().optional(),
  ...mailEnvironment,
  ATRIUM_LOG_LEVEL: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('info'),
});

export const settingNames = Object.keys(environment.shape);

export interface Settings {
  host: string;
  port: number;
  publicUrl: string;
  /** Where devices fetch icons and free, released bundles, if not from `publicUrl`. */
  cdnUrl: string | undefined;
  dataDir: string;
  /** Undefined keeps blobs in the data folder. */
  s3: S3Settings | undefined;
  /** How long a stopping replica serves on, while `/readyz` tells the load balancer to leave it. */
  drainSeconds: number;
  /** For one query, or one wait for a connection. Zero is no limit. */
  databaseTimeoutSeconds: number;
  metricsToken: string | undefined;
  /** Undefined selects the embedded PostgreSQL. */
  databaseUrl: string | undefined;
  /** Undefined selects the embedded ClickHouse. */
  clickhouse: { url: string; database: string } | undefined;
  masterKey: string | undefined;
  roles: Set<(typeof processRoles)[number]>;
  trustedProxies: string[];
  mail: MailSettings | undefined;
  /** Asked for advisories about the libraries in a submitted version. */
  npmRegistry: { url: string; token?: string } | undefined;
  /** The company's identity provider. */
  oidc: { name: string; issuer: string; clientId: string; clientSecret: string } | undefined;
  logLevel: string;
  demo: boolean;
}

export interface SettingFlags {
  port?: string | number;
  host?: string;
  data?: string;
}

/** The address at which this machine reaches a server that listens on `host`. */
function localUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

/** Two neighbours that changed places are one slip of the fingers, though `distance` counts two. */
function withNeighboursSwapped(name: string): string[] {
  return [...name.slice(1)].map(
    (letter, at) => name.slice(0, at) + letter + name[at] + name.slice(at + 2),
  );
}

/** Other programs have ATRIUM_ variables too, so only a near miss of a setting's name is refused. */
function refuseMisspelt(env: Record<string, string | undefined>): void {
  for (const [name, value] of Object.entries(env)) {
    if (!value || !name.startsWith('ATRIUM_') || settingNames.includes(name)) continue;

    const slips = name.length > 14 ? 2 : 1;
    const swapped = withNeighboursSwapped(name);
    const meant = settingNames.find(
      (known) =>
        distance(name, known) <= slips || swapped.includes(known) || name === `ATRIUM_${known}`,
    );
    if (meant) throw new Error(`${name} is not a setting. Did you mean ${meant}?`);
  }
}

function oidcOf(values: z.output<typeof environment>): Settings['oidc'] {
  const {
    ATRIUM_OIDC_ISSUER: issuer,
    ATRIUM_OIDC_CLIENT_ID: clientId,
    ATRIUM_OIDC_CLIENT_SECRET: clientSecret,
  } = values;
  if (issuer && clientId && clientSecret) {
    return {
      name: values.ATRIUM_OIDC_NAME ?? new URL(issuer).host,
      issuer,
      clientId,
      clientSecret,
    };
  }
  if (!issuer && !clientId && !clientSecret) return undefined;

  const missing = issuer ? (clientId ? 'CLIENT_SECRET' : 'CLIENT_ID') : 'ISSUER';
  throw new Error(
    `ATRIUM_OIDC_${missing} is missing: company sign-in needs an issuer, a client id and a secret.`,
  );
}

/** Flags win over the environment. An empty value counts as not set. */
export function readSettings(
  env: Record<string, string | undefined>,
  flags: SettingFlags = {},
): Settings {
  refuseMisspelt(env);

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
    cdnUrl: values.ATRIUM_CDN_URL,
    dataDir: resolve(values.ATRIUM_DATA),
    s3: readS3Settings(values),
    drainSeconds: values.ATRIUM_DRAIN_SECONDS,
    databaseTimeoutSeconds: values.ATRIUM_DATABASE_TIMEOUT_SECONDS,
    metricsToken: values.ATRIUM_METRICS_TOKEN,
    databaseUrl: values.DATABASE_URL,
    clickhouse: values.CLICKHOUSE_URL,
    masterKey: values.ATRIUM_MASTER_KEY,
    roles: new Set(values.ATRIUM_ROLES),
    trustedProxies: values.ATRIUM_TRUSTED_PROXIES,
    mail: mailSettingsOf(values),
    npmRegistry: values.ATRIUM_NPM_REGISTRY
      ? { url: values.ATRIUM_NPM_REGISTRY, token: values.ATRIUM_NPM_TOKEN }
      : undefined,
    oidc: oidcOf(values),
    logLevel: values.ATRIUM_LOG_LEVEL,
    demo: false,
  };
}
