import { storableText } from '@/server/core/db/storable-text';
import { Refusal } from '@/server/core/errors/refusal';
import { readPushReply } from '@/server/devices/push/push-format';

/** WeChat's words for a failure, and the status that a web framework's error handler puts in the body. */
const failure = /^"?(fail|failed|failure|error|system_error|[45]\d\d)"?$/i;

/** Many backends report a failure with HTTP 200, in v3's JSON, v2's XML or a bare word. Null if it acknowledges. */
export function judgeNoticeReply(body: string): Refusal | null {
  const text = body.trim();
  const reply = readPushReply(text);
  const code = reply ? (reply.code ?? reply.return_code) : text;
  if (typeof code === 'object' || !failure.test(String(code))) return null;

  const said = reply?.message ?? reply?.return_msg ?? reply?.msg;
  return new Refusal('upstream.call_refused', {
    code: String(code),
    message: typeof said === 'string' ? storableText(said, 200) : '',
  });
}
