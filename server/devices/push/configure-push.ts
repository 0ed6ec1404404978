import { randomInt } from 'node:crypto';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { checkExpected, editFields } from '@/server/core/errors/expected';
import { idField, pastedField } from '@/server/core/errors/fields';
import { because, parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { reservedUserPrefix } from '@/server/workflow/backend/vocabulary';
import { queueDelivery } from '@/server/workflow/deliveries/queue-delivery';
import { resumeDeliveries } from '@/server/workflow/deliveries/resume-deliveries';
import { sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { callableUrlField } from '@/server/workflow/outbound/url-field';
import { withoutQuery } from '@/server/workflow/outbound/without-query';
import { openChannel, sealSecrets, signedQuery, withQuery } from './push-channel';
import { pushMessage } from './queue-push';
import { pushChannels } from './tables';
import { pushFormats, pushModes } from './vocabulary';

export const getPushChannel = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.debug'),
  async run({ db, input }) {
    const { url, mode, format, enabled, verifiedAt } = pushChannels;
    const [channel] = await db
      .select({ url, mode, format, enabled, verifiedAt })
      .from(pushChannels)
      .where(eq(pushChannels.appid, input.appid));
    return channel ?? null;
  },
});

const secretsInput = z.object({
  token: pastedField
    .min(1)
    .refine((text) => /^[A-Za-z0-9]{3,32}$/.test(text), because('bad_push_token')),
  aesKey: pastedField
    .min(1)
    .refine((text) => /^[A-Za-z0-9]{43}$/.test(text), because('bad_aes_key')),
});

/** WeChat's handshake: the partner checks our signature and answers with `echostr`. */
async function verifyUrl(platform: Platform, url: string, token: string): Promise<void> {
  const echostr = `${randomInt(1e9, 2 ** 32)}${randomInt(1e8, 1e9)}`;
  const address = withQuery(url, { ...signedQuery(token), echostr });

  const { reply, problem } = await sendOutbound(platform, {
    method: 'GET',
    url: address,
    headers: {},
  });
  const cause =
    problem ?? (reply?.body.trim() === echostr ? null : new Refusal('upstream.wrong_echo'));
  if (cause) throw new Refusal('upstream.push_unverified', { cause }, { field: 'url' });
}

const resumePushes = (write: Write, appid: string) =>
  resumeDeliveries(write, appid, ['goods', 'refund_push', 'consent_push', 'erasure_push']);

const usualChannel = { mode: 'safe', format: 'json' } as const;

/**
 * Nothing is saved unless the address passes the handshake. A secret left empty stays as it is, and
 * so does the switch.
 */
export const savePushChannel = operation({
  input: z.object({
    appid: idField,
    token: z.string().optional(),
    aesKey: z.string().optional(),
    ...editFields({ url: callableUrlField, mode: z.enum(pushModes), format: z.enum(pushFormats) }),
  }),
  access: onProgram('program.keys'),
  async run({ platform, input: { appid, token, aesKey, ...edit }, program, tenancy, transact }) {
    const old = await openChannel(platform, appid);
    const { url, ...secrets } = parseInput(secretsInput.extend({ url: callableUrlField }), {
      url: edit.url ?? old?.url,
      token: token || old?.token,
      aesKey: aesKey || old?.aesKey,
    });

    await verifyUrl(platform, url, secrets.token);

    await transact(async (write) => {
      const { tx, now: verifiedAt } = write;
      const isThis = eq(pushChannels.appid, appid);
      await lockProgram(write, appid);

      // The handshake vouches only for the address and secrets that were stored when it began.
      const [stored] = await tx.select().from(pushChannels).where(isThis);
      checkExpected(
        { verifiedAt: stored?.verifiedAt ?? null },
        { verifiedAt: old?.verifiedAt ?? null },
      );

      const sealed = sealSecrets(platform, appid, secrets);
      const secretsChanged = secrets.token !== old?.token || secrets.aesKey !== old.aesKey;
      const { after } = planEdit(stored ?? { url: null, ...usualChannel }, edit) ?? {};
      const changes = { ...after, url: after?.url ?? undefined, verifiedAt };

      const { mode, format, enabled } = only(
        await tx
          .insert(pushChannels)
          .values({ appid, enabled: true, ...usualChannel, ...sealed, ...changes, url })
          .onConflictDoUpdate({
            target: pushChannels.appid,
            set: { ...changes, ...(secretsChanged && sealed) },
          })
          .returning(),
      );

      if (enabled) await resumePushes(write, appid);
      await write.audit({
        action: 'push.configure',
        tenancy,
        target: programTarget(program),
        before: old && { url: withoutQuery(old.url), mode: old.mode, format: old.format },
        after: { url: withoutQuery(url), mode, format, secretsChanged },
      });
    });
  },
});

export const switchPushChannel = operation({
  input: z.object({ appid: idField, enabled: z.boolean() }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, enabled }, program, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, audit } = write;
      const updated = await tx
        .update(pushChannels)
        .set({ enabled })
        .where(eq(pushChannels.appid, appid))
        .returning();
      if (updated.length === 0) throw new Refusal('conflict.push_not_set_up');

      if (enabled) await resumePushes(write, appid);
      await audit({
        action: 'push.switch',
        tenancy,
        target: programTarget(program),
        after: { enabled },
      });
    }),
});

export const sendTestPush = operation({
  input: z.object({ appid: idField }),
  access: onProgram('program.debug'),
  async run({ platform, program, tenancy, transact }) {
    if (!(await openChannel(platform, program.appid))?.enabled)
      throw new Refusal('conflict.push_not_set_up');

    return transact(async (write) => {
      const event = 'debug_demo';
      const openid = openidOf(platform, program, `${reservedUserPrefix}test`);
      const payload = pushMessage(program.appid, write.now, {
        event,
        openid,
        fields: { debug_str: 'hello world' },
      });
      const deliveryId = await queueDelivery(write, program, { kind: 'test_push', event, payload });

      await write.audit({ action: 'push.test', tenancy, target: programTarget(program) });
      return { deliveryId };
    });
  },
});
