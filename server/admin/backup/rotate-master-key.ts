import { rename } from 'node:fs/promises';
import { connect } from '@/server/core/db/connect';
import { only } from '@/server/core/db/rows';
import type { Settings } from '@/server/core/settings';
import { masterKeyPattern } from '@/server/core/settings';
import {
  masterKeyPath,
  newMasterKey,
  nextMasterKeyPath,
  openRoot,
  writeKeyFile,
} from '@/server/core/vault/master-key';
import { vaultRoot } from '@/server/core/vault/tables';
import { resealRoot } from '@/server/core/vault/vault';
import { systemActor } from '@/server/tenancy/access/actor';
import { recordAudit } from '@/server/tenancy/audit/record-audit';

/** Running copies hold the root key, which stays the same, and so go on unharmed. */
export async function rotateMasterKey(settings: Settings, databaseUrl: string, given?: string) {
  const keyFile = settings.masterKey ? null : masterKeyPath(settings);

  // A key that only this command had seen could be lost with its output.
  if (given ? !masterKeyPattern.test(given) : !keyFile) {
    throw new Error(
      'Set ATRIUM_NEW_MASTER_KEY to the new key: 32 bytes in base64 (openssl rand -base64 32).',
    );
  }
  const newKey = given || newMasterKey();
  const now = new Date();
  // Earlier backups open only with the old key, of which this file may be the only copy.
  const oldKeyFile = keyFile && `${keyFile}.until-${now.toISOString().replace(/[-:]/g, '')}`;
  const db = connect(databaseUrl, 1);

  try {
    await db.transaction(async (tx) => {
      const { sealedKey } = only(await tx.select().from(vaultRoot).for('update'));
      const { masterKey, rootKey } = await openRoot(settings, sealedKey);

      if (keyFile && oldKeyFile) {
        await writeKeyFile(oldKeyFile, masterKey);
        // After a rotation that was cut short, the key that fits is the one about to be overwritten.
        await writeKeyFile(keyFile, masterKey);
        await writeKeyFile(nextMasterKeyPath(settings), newKey);
      }
      await resealRoot(tx, newKey, rootKey);

      const target = { id: 'master-key', name: 'Atrium' };
      await recordAudit(tx, systemActor, now, {
        action: 'master_key.rotate',
        tenancy: null,
        target,
      });
    });
  } finally {
    await db.$client.end();
  }

  if (keyFile) await rename(nextMasterKeyPath(settings), keyFile);
  return { keyFile, oldKeyFile };
}
