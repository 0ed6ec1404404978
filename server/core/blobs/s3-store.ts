import { Readable } from 'node:stream';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsCommand,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { type BlobStore, isBlobName, requireBlobName, type Shelf } from './blob-store';
import type { S3Settings } from './s3-settings';

function connectTo(settings: S3Settings): S3Client {
  const { endpoint, region, pathStyle, accessKeyId, secretAccessKey } = settings;

  // The library would warn on every start under Node 20, in a line that is not JSON.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

  return new S3Client({
    endpoint,
    region,
    credentials: { accessKeyId, secretAccessKey },
    forcePathStyle: pathStyle,
    // Many S3-compatible servers refuse the checksums that AWS added later.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: {
      connectionTimeout: 10_000,
      socketTimeout: 60_000,
      // A download holds its socket for as long as the device takes, and must not block the others.
      httpAgent: { maxSockets: Number.POSITIVE_INFINITY },
      httpsAgent: { maxSockets: Number.POSITIVE_INFINITY },
    },
  });
}

function statusOf(error: unknown): number | undefined {
  return error instanceof S3ServiceException ? error.$metadata.httpStatusCode : undefined;
}

function explainRefusal(error: unknown, { pathStyle, endpoint }: S3Settings): string {
  const reason = error instanceof Error ? error.message || error.name : String(error);
  const status = statusOf(error);

  // The codes with which Alibaba's OSS and Tencent's COS refuse a bucket's name in the path.
  if (pathStyle && /^(SecondLevel|PathStyle)DomainForbidden$/.test((error as Error).name)) {
    return `This service needs the bucket in the host name. Set ATRIUM_S3_ADDRESSING=host. It said: ${reason}`;
  }
  if (status === undefined && endpoint && !pathStyle) {
    return `ATRIUM_S3_ENDPOINT cannot be reached under the bucket's name. Check it, or set ATRIUM_S3_ADDRESSING=path: ${reason}`;
  }
  if (status === undefined) return `ATRIUM_S3_ENDPOINT cannot be reached: ${reason}`;
  if (status === 404) return 'ATRIUM_S3_BUCKET is wrong: there is no such bucket.';
  if (status === 401 || status === 403) {
    return `ATRIUM_S3_ACCESS_KEY_ID or ATRIUM_S3_SECRET_ACCESS_KEY was refused: ${reason}`;
  }
  return `ATRIUM_S3_REGION or ATRIUM_S3_ENDPOINT does not fit the bucket: ${reason}`;
}

/** Objects get no ACL and no signed address: all that leaves the bucket passes an entry point's checks. */
export async function openS3Store(settings: S3Settings, pageSize = 1000): Promise<BlobStore> {
  const client = connectTo(settings);
  const { bucket: Bucket, prefix: root } = settings;

  const objectOf = (shelf: Shelf, name: string) => ({
    Bucket,
    Key: `${root}${shelf}/${requireBlobName(name)}`,
  });

  try {
    await client.send(new ListObjectsCommand({ Bucket, Prefix: root, MaxKeys: 1 }));
  } catch (error) {
    client.destroy();
    throw new Error(explainRefusal(error, settings));
  }

  async function* download(command: GetObjectCommand) {
    const { Body } = await client.send(command);
    yield* Body as Readable;
  }

  return {
    async put(shelf, name, content) {
      await new Upload({ client, params: { ...objectOf(shelf, name), Body: content } }).done();
    },

    read(shelf, name, range) {
      const Range = range && `bytes=${range.start}-${range.end}`;
      const command = new GetObjectCommand({ ...objectOf(shelf, name), Range });

      return Readable.from(download(command), { objectMode: false });
    },

    async size(shelf, name) {
      try {
        const head = await client.send(new HeadObjectCommand(objectOf(shelf, name)));
        return head.ContentLength ?? 0;
      } catch (error) {
        if (statusOf(error) === 404) return null;
        throw error;
      }
    },

    async *list(shelf, prefix = '') {
      const folder = `${root}${shelf}/`;
      const query = { Bucket, Prefix: folder + prefix, MaxKeys: pageSize };
      let Marker: string | undefined;

      // The first version of the listing call, which every S3-compatible server has.
      do {
        const page = await client.send(new ListObjectsCommand({ ...query, Marker }));

        for (const { Key = '', Size = 0, LastModified = new Date() } of page.Contents ?? []) {
          const name = Key.slice(folder.length);
          if (isBlobName(name)) yield { name, size: Size, modifiedAt: LastModified };
        }
        Marker = page.IsTruncated ? page.Contents?.at(-1)?.Key : undefined;
      } while (Marker);
    },

    async remove(shelf, name) {
      await client.send(new DeleteObjectCommand(objectOf(shelf, name)));
    },
  };
}
