import type { Refusal, RefusalKey } from '@/server/core/errors/refusal';

type CodeOf<Key> = Key extends `openserver.${infer Code}` ? Code : never;
type Wire = readonly [errcode: number, summary: string];

/** WeChat's number and short wording for each refusal. Clients match on both. */
const errcodes: Record<CodeOf<RefusalKey> | 'api_not_granted', Wire> = {
  get_required: [43001, 'require GET method'],
  post_required: [43002, 'require POST method'],
  empty_body: [44002, 'empty post data'],
  unparsable_body: [47001, 'data format error'],
  bad_argument: [40097, 'invalid args'],
  minute_quota: [45011, 'api minute-quota reach limit'],
  refresh_too_soon: [45011, 'api minute-quota reach limit'],
  daily_quota: [45009, 'reach max api daily quota limit'],

  appid_missing: [41002, 'appid missing'],
  secret_missing: [41004, 'appsecret missing'],
  bad_grant_type: [40002, 'invalid grant_type'],
  appid_unknown: [40013, 'invalid appid'],
  secret_wrong: [40125, 'invalid appsecret'],
  secret_ended: [40125, 'invalid appsecret'],
  secret_frozen: [40243, 'appsecret is frozen'],
  address_refused: [40164, 'invalid ip'],

  token_missing: [41001, 'access_token missing'],
  token_unknown: [40001, 'invalid credential'],
  token_superseded: [40001, 'invalid credential'],
  token_revoked: [40001, 'invalid credential'],
  token_ran_out: [42001, 'access_token expired'],

  code_missing: [41008, 'missing code'],
  code_unknown: [40029, 'invalid code'],
  code_expired: [40029, 'invalid code'],
  code_used: [40029, 'invalid code'],
  code_of_other_kind: [40029, 'invalid code'],
  code_of_other_user: [40029, 'invalid code'],
  code_of_other_app: [40013, 'invalid appid'],
  login_code_used: [40163, 'code been used'],
  login_code_of_other_app: [40029, 'invalid code'],
  api_not_granted: [48001, 'api unauthorized'],
  no_such_api: [48001, 'api unauthorized'],
  consent_withdrawn: [48001, 'api unauthorized'],

  openid_unknown: [40003, 'invalid openid'],
  session_gone: [87007, 'session_key is not existed or expired'],
  bad_sig_method: [87008, 'invalid sig_method'],
  bad_session_signature: [87009, 'invalid signature'],

  template_unknown: [40037, 'invalid template_id'],
  not_subscribed: [43101, 'user refuse to accept the msg'],
  messages_banned: [43107, 'subscribe message is banned'],
  message_value_missing: [47003, 'argument invalid'],
  message_value_invalid: [47003, 'argument invalid'],

  scene_characters: [40129, 'invalid scene'],
  scene_length: [40169, 'invalid length for scene, or the data is not json string'],
  scene_reserved: [85096, 'not allow include scancode_time field'],
  page_malformed: [41030, 'invalid page'],
  page_unknown: [41030, 'invalid page'],
};

const xpayErrcodes: Record<string, Wire> = {
  other_user: [268490001, 'invalid openid'],
  field_invalid: [268490002, 'invalid field'],
  order_unknown: [268490002, 'order not found'],
  refund_too_large: [268490002, 'invalid field'],
  refund_number_used: [268490002, 'invalid field'],
  bad_call_sig: [268490003, 'invalid signature'],
  refund_repeated: [268490004, 'repeated operation'],
  money_returned: [268490013, 'order is refunded'],
  not_paid: [268490013, 'order is not paid'],
  refund_too_late: [268490013, 'order is not refundable'],
  refund_under_way: [268490014, 'refund in progress'],
  left_fee_mismatch: [268490016, 'left_fee mismatch'],
};

export function wireErrorOf(refusal: Refusal): { errcode: number; errmsg: string } {
  const [errcode, summary] = errcodes[refusal.code as keyof typeof errcodes] ??
    xpayErrcodes[refusal.code] ?? [-1, 'system error'];
  return { errcode, errmsg: `${summary}, hint: ${refusal.message}` };
}
