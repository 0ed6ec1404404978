import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { ContainerError } from '@/runtime/container/device-api';

z.config(english());

/** It rises only when a native side that was written for the last one could not go on. */
export const protocolVersion = 1;

const name = z.string().check(z.minLength(1));
const names = z.nullish(z.array(z.string().check(z.regex(/^[A-Za-z]\w*$/))));
const fields = z.record(z.string(), z.unknown());
const inset = z._default(z.number().check(z.gte(0), z.lte(1000)), 0);
const bytes = z.object({ $bytes: z.string() });
const point = z.object({
  latitude: z.number().check(z.gte(-90), z.lte(90)),
  longitude: z.number().check(z.gte(-180), z.lte(180)),
});
const mapView = z.extend(point, {
  scale: z.number(),
  rotate: z.optional(z.number()),
  skew: z.optional(z.number()),
  southwest: point,
  northeast: point,
});

export const envelope = z.object({
  secret: z.string().check(z.minLength(22)),
  id: z.nullish(z.int()),
  method: z.nullish(name),
  params: z.nullish(fields),
  result: z.optional(z.unknown()),
  error: z.nullish(z.object({ message: z.string(), details: z.nullish(fields) })),
});

/** What may change while the page is open. What is left out stays as it is. */
const state = z.object({
  /** Null when nobody is signed in. */
  user: z.nullish(name),
  visible: z.optional(z.boolean()),
  safeArea: z.optional(z.object({ top: inset, right: inset, bottom: inset, left: inset })),
  theme: z.optional(z.enum(['light', 'dark'])),
  language: z.optional(z.string().check(z.regex(/^[a-z]{2,3}([-_]\w+)*$/i))),
});

/** The parameters of each method that the app may call. */
export const parameters = {
  start: z.extend(state, {
    superappId: name,
    keys: z.array(z.looseObject({ kid: name })).check(z.minLength(1)),
    server: z.nullish(z.string().check(z.regex(/^https?:\/\/[^\s/]/))),
    launchLink: z.nullish(z.string().check(z.regex(/^[a-z][\w+.-]*:\S+$/i))),
    storefront: z.nullish(z.boolean()),
    answers: z.nullish(z.array(z.string())),
    native: names,
    customApis: names,
    device: z.nullish(
      z.partial(z.object({ platform: name, brand: name, model: name, system: name })),
    ),
  }),
  update: state,
  open: z.object({
    appid: name,
    path: z.nullish(z.string()),
    query: z.nullish(z.record(z.string(), z.string())),
    scene: z.nullish(z.int()),
    source: z.nullish(z.string()),
  }),
  openLink: z.object({ link: name, scene: z.nullish(z.int()) }),
  back: z.object({}),
  leave: z.object({}),
  emit: z.object({
    appid: name,
    name: z.string().check(z.regex(/^[A-Z]\w*$/)),
    payload: z.nullish(fields),
  }),
  clearData: z.object({ appid: name }),
  mapEvent: z.object({
    map: z.int(),
    type: z.enum(['tap', 'poitap', 'markertap', 'callouttap', 'labeltap', 'regionchange']),
    detail: fields,
    view: mapView,
  }),
  socketMessage: z.object({ socket: z.int(), data: z.union([z.string(), bytes]) }),
  socketClosed: z.object({
    socket: z.int(),
    code: z.nullish(z.int()),
    reason: z.nullish(z.string()),
  }),
};

/** The results of the shell's calls, where it reads them itself. */
export const results = {
  getUserToken: z.object({ token: name }),
  pay: z.object({ paid: z.boolean() }),
  getMapView: mapView,
  request: z.object({
    status: z.int().check(z.gte(100), z.lte(999)),
    headers: z.array(z.tuple([z.string(), z.string()])),
    body: bytes,
  }),
};

export type Method = keyof typeof parameters;
export type Given<Name extends Method> = z.infer<(typeof parameters)[Name]>;

/** `what` names the message for whoever writes the native side. */
export function parse<Value>(schema: z.ZodMiniType<Value>, given: unknown, what: string): Value {
  const { data, error } = z.safeParse(schema, given);

  if (!error) return data;

  const problems = error.issues.map(({ path, message }) => `${path.join('.') || 'it'}: ${message}`);

  throw new ContainerError('bad_message', `${what} is malformed. ${problems.join('; ')}`);
}
