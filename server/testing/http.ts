/** One real request. A Buffer is sent as a ZIP, and any other body as JSON. */
export async function send(url, { method, token, body, headers } = {}) {
  const isZip = body instanceof Uint8Array;

  const response = await fetch(url, {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    body: isZip || body === undefined ? body : JSON.stringify(body),
    headers: {
      ...(body !== undefined && { 'content-type': isZip ? 'application/zip' : 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
  });

  const bytes = Buffer.from(await response.arrayBuffer());
  const isJson = bytes.length > 0 && response.headers.get('content-type')?.includes('json');
  return {
    status: response.status,
    headers: response.headers,
    bytes,
    json: isJson ? JSON.parse(bytes.toString()) : undefined,
  };
}
