import { jsonLimitRefusal } from '@/server/core/errors/json-limits';
import { Refusal } from '@/server/core/errors/refusal';

/** The largest that the console sends is a spreadsheet in base64. */
const maxMegabytes = 4;

async function* checkedBody(body: ReadableStream<Uint8Array>) {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;

  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > maxMegabytes * 2 ** 20) {
      // The sender reads no reply until its body is out.
      reader.releaseLock();
      body.pipeTo(new WritableStream()).catch(() => {});
      throw new Refusal('too_large.body_too_large', { megabytes: maxMegabytes });
    }
    chunks.push(read.value);
  }

  const bytes = Buffer.concat(chunks);
  const refusal = jsonLimitRefusal(bytes.toString());
  if (refusal) throw refusal;
  yield bytes;
}

/**
 * The same request, whose body cannot be read if it is too large or too deep. Next sets no limit
 * on what its route handlers are sent.
 */
export function limitBody(request: Request): Request {
  const { url, method, headers, signal, body } = request;
  if (!body) return request;

  // Node takes any async iterable as a body, which the DOM's types do not say.
  const init = { method, headers, signal, body: checkedBody(body), duplex: 'half' };
  return new Request(url, init as unknown as RequestInit);
}
