import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { randomLetters } from '@/server/core/vault/secrets';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { backendSettingsOf } from './backend-settings';
import { callBackend, sendSigned } from './call-backend';
import { backendSettings } from './tables';
import { type ConnectionStep, connectionSteps, reservedUserPrefix } from './vocabulary';

const stepOfProblem: Record<string, ConnectionStep> = {
  no_backend: 'settings',
  no_signing_key: 'settings',
  dns: 'dns',
  private_address: 'address',
  connect: 'connect',
  busy: 'connect',
  tls: 'tls',
  signature_refused: 'signature',
  clock_skew: 'signature',
  call_refused: 'reply',
  unexpected_data: 'reply',
  forgery_accepted: 'forgery',
};

/** Asks about a user who cannot exist, first with our signature and then with a false one. */
async function findProblem(platform: Platform, superappId: string, url: string | null) {
  const call = {
    superappId,
    path: '/user/checkUser',
    body: { userId: `${reservedUserPrefix}connection-test` },
    identity: { openId: 'connection-test', miniAppId: 'connection-test' },
  };

  const { problem, data } = await callBackend(platform, call);
  if (problem || !url) return problem;
  if (typeof data !== 'boolean')
    return new Refusal('upstream.unexpected_data', { path: call.path });

  const forged = await sendSigned(platform, url, call, { signing: randomLetters(48) });
  return forged.problem ? null : new Refusal('upstream.forgery_accepted');
}

export const testConnection = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('superapp.keys'),
  async run({ platform, input: { superappId }, transact }) {
    const { url } = await backendSettingsOf(platform, superappId);
    const problem = await findProblem(platform, superappId, url);

    await transact(async ({ tx, now, announce }) => {
      await tx
        .update(backendSettings)
        .set({ testedAt: problem ? null : now })
        .where(and(eq(backendSettings.superappId, superappId), eq(backendSettings.url, url ?? '')));
      await announce(superappId);
    });

    const failedAt = problem
      ? connectionSteps.indexOf(stepOfProblem[problem.code] ?? 'http')
      : Infinity;
    const stateOf = (step: ConnectionStep, index: number) => {
      if (index === failedAt) return 'failed' as const;
      return index > failedAt || (step === 'tls' && url?.startsWith('http:'))
        ? ('skipped' as const)
        : ('passed' as const);
    };

    return {
      ok: problem === null,
      problem: problem && { code: problem.code, text: problem.inEveryLanguage() },
      steps: connectionSteps.map((step, index) => ({ step, state: stateOf(step, index) })),
    };
  },
});
