import { z } from 'zod';
import { because } from '@/server/core/errors/parse-input';
import { devicePlatforms, other } from '@/server/core/telemetry/vocabulary';
import { parseContainer } from './container-versions';

/** A query parameter that is sent empty counts as not sent. */
export function optionalParameter<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional()).optional();
}

/** `4`, `4.1` and `4.1.0-beta.2` are all accepted. A pre-release counts as its release. */
const containerPattern = /^v?\d{1,9}(\.\d{1,9}){0,3}([-+][\w.+-]{1,40})?$/;

const containerVersionField = z
  .string()
  .transform((text) => (containerPattern.test(text) && parseContainer(text)?.version) || '')
  .refine((text) => text !== '', because('bad_container_version'));

/** A platform that we do not know is no reason to refuse a device. */
const platformField = z
  .string()
  .max(40)
  .transform((text) => devicePlatforms.find((name) => name === text.trim().toLowerCase()) ?? other);

/** How a device describes itself when it asks what to run. */
export const deviceFields = {
  deviceId: optionalParameter(z.string().max(200)),
  containerVersion: optionalParameter(containerVersionField),
  platform: optionalParameter(platformField),
  kid: optionalParameter(z.string().max(64)),
};

export type Device = z.output<z.ZodObject<typeof deviceFields>>;
