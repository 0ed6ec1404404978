import { z } from 'zod';

export const s3Variables = z.object({
  ATRIUM_S3_BUCKET: z
    .string()
    .regex(/^[\w.-]{3,255}$/, 'use the name of a bucket, not its address')
    .optional(),
  ATRIUM_S3_ENDPOINT: z
    .url({ protocol: /^https?$/, error: 'use an address that begins with https://' })
    .optional(),
  ATRIUM_S3_REGION: z
    .string()
    .regex(/^[a-z0-9-]+$/i, 'use the name of a region, such as eu-west-1')
    .optional(),
  ATRIUM_S3_ACCESS_KEY_ID: z.string().optional(),
  ATRIUM_S3_SECRET_ACCESS_KEY: z.string().optional(),
  ATRIUM_S3_PREFIX: z
    .string()
    .regex(/^[\w-]+(\/[\w-]+)*\/?$/, 'use a folder such as atrium/production')
    .optional(),
  ATRIUM_S3_ADDRESSING: z.enum(['path', 'host'], 'choose path or host').optional(),
});

export type S3Settings = NonNullable<ReturnType<typeof readS3Settings>>;

/** Half of these settings is a mistake: blobs would go to a folder that other replicas do not see. */
export function readS3Settings(values: z.output<typeof s3Variables>) {
  const given = s3Variables.keyof().options.find((name) => values[name] !== undefined);
  if (!given) return undefined;

  function required(name: keyof typeof values): string {
    const value = values[name];
    if (value === undefined) throw new Error(`${name} is missing: ${given} needs it.`);
    return value;
  }

  const { ATRIUM_S3_ENDPOINT: endpoint, ATRIUM_S3_ADDRESSING: addressing } = values;
  return {
    bucket: required('ATRIUM_S3_BUCKET'),
    accessKeyId: required('ATRIUM_S3_ACCESS_KEY_ID'),
    secretAccessKey: required('ATRIUM_S3_SECRET_ACCESS_KEY'),
    endpoint,
    region: values.ATRIUM_S3_REGION ?? 'us-east-1',
    prefix: values.ATRIUM_S3_PREFIX?.replace(/\/?$/, '/') ?? '',
    pathStyle: addressing ? addressing === 'path' : endpoint !== undefined,
  };
}
