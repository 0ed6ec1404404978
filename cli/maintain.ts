import { type Command, Option } from 'commander';

interface Flags {
  data?: string;
  json?: boolean;
}

const ADDRESS_NOTES = {
  setting: false,
  last_start:
    'That is where Atrium was last started. If it moves, put the new address before /reset.',
  default:
    'The address is a guess: ATRIUM_URL is not set, and the console has not been served from this ' +
    'data folder. If Atrium is elsewhere, put its address before /reset.',
} as const;

/** A command that works on an installation's own database, served or not. */
function maintenance(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(new Option('--data <folder>', "the installation's data folder (default: ./data)"))
    .option('--json', 'print the result as one JSON value');
}

async function open({ data }: Flags) {
  const { readSettings } = await import('@/server/core/settings');

  return {
    settings: { ...readSettings(process.env, { data }), logLevel: 'silent' },
    ...(await import('@/server/entry/startup/offline')),
  };
}

function print({ json }: Flags, result: object, ...lines: (string | false)[]): void {
  console.log(json ? JSON.stringify(result) : lines.filter(Boolean).join('\n'));
}

const contents = ({ rows, blobs }: { rows: number; blobs: number }) =>
  `${rows.toLocaleString('en')} rows and ${blobs.toLocaleString('en')} files`;

const allowMissingOption = () =>
  new Option('--allow-missing-files', 'go on although files that the database names are lost');

const missingNote = ({ missingBlobs }: { missingBlobs: number }) =>
  missingBlobs > 0 &&
  `${missingBlobs.toLocaleString('en')} files that the database names are missing.`;

export function registerMaintenance(program: Command): void {
  maintenance(
    program,
    'admin',
    'make someone a platform admin, and print a link that sets their password',
  )
    .argument('<email>', 'an account is made if there is none')
    .option('--reset-two-factor', 'also turn their second factor off')
    .action(async (email: string, flags: Flags & { resetTwoFactor?: boolean }) => {
      const { settings, withPlatform } = await open(flags);
      const { recoverAdmin } = await import('@/server/tenancy/accounts/recover-admin');
      const { findServedAddress } = await import('@/server/entry/startup/served-address');
      const address = findServedAddress(settings, process.env);
      const result = await withPlatform({ ...settings, publicUrl: address.url }, (platform) =>
        recoverAdmin(platform, { ...flags, email }),
      );

      const who = `${result.email}${result.isNew ? ', a new account,' : ''}`;
      print(
        flags,
        { ...result, addressFrom: address.from },
        `${who} is a platform admin. This link sets the password, once, within a day:`,
        result.link,
        ADDRESS_NOTES[address.from],
        !result.isNew && 'Their old password, sessions and API tokens no longer work.',
        result.hasTwoFactor &&
          'Their second factor is still on. If it is lost, run this again with --reset-two-factor.',
      );
    });

  maintenance(program, 'backup', 'copy the database and all files, as they are at one moment')
    .argument('<folder>', 'a new folder for the backup')
    .option(
      '--with-master-key',
      'put the master key in too, so that the backup alone opens every secret',
    )
    .option('--without-analytics', 'leave out the events and figures in ClickHouse')
    .addOption(allowMissingOption())
    .action(async (folder: string, flags: Flags & { withMasterKey?: boolean }) => {
      const { settings, withDatabase } = await open(flags);
      const { writeBackup } = await import('@/server/admin/backup/write-backup');
      const { watchStopSignals } = await import('@/server/entry/startup/signals');
      const signal = watchStopSignals(0);
      const result = await withDatabase(settings, (url) =>
        writeBackup(settings, url, folder, { ...flags, signal }),
      );

      print(
        flags,
        result,
        `Backed up ${contents(result)} to ${result.folder}.`,
        missingNote(result),
        !flags.withMasterKey &&
          'The master key is not in it. Keep a copy elsewhere: a restore needs it.',
      );
    });

  maintenance(program, 'restore', 'fill an empty installation from a backup')
    .argument('<folder>', 'a backup')
    .option('--master-key-file <file>', 'the master key that was in use when the backup was made')
    .addOption(allowMissingOption())
    .action(async (folder: string, flags: Flags & { masterKeyFile?: string }) => {
      const { settings, withDatabase } = await open(flags);
      const { prepareRestore } = await import('@/server/admin/backup/restore-backup');
      const restore = await prepareRestore(settings, folder, flags);
      const result = await withDatabase(settings, restore, { mayCreate: true });

      print(
        flags,
        result,
        `Restored ${contents(result)}, as of ${result.takenAt}. Atrium can be started.`,
        missingNote(result),
        'This copy sends and deletes nothing yet. If it is the live one, run `atrium confirm-restore`.',
      );
    });

  maintenance(
    program,
    'confirm-restore',
    'say that a restored copy is the live one, so that it sends and deletes again',
  ).action(async (flags: Flags) => {
    const { settings, withPlatform } = await open(flags);
    const { systemActor } = await import('@/server/tenancy/access/actor');
    const { liftRestoreHold } = await import('@/server/tenancy/restores/restore-hold');
    const { transact } = await import('@/server/tenancy/access/transact');
    const wasOnHold = await withPlatform(settings, (platform) =>
      transact(platform, systemActor, liftRestoreHold),
    );

    print(
      flags,
      { wasOnHold },
      wasOnHold
        ? 'This copy is live. Its waiting jobs now run.'
        : 'This installation was not on hold.',
    );
  });

  maintenance(program, 'move-analytics', "copy the data folder's analytics to CLICKHOUSE_URL")
    .option('--empty', 'copy nothing and begin anew, because the analytics are lost')
    .action(async (flags: Flags & { empty?: boolean }) => {
      const { settings, withPlatform } = await open(flags);
      const { moveStore } = await import('@/server/analytics/store/move-store');
      const result = await withPlatform(settings, (platform) => moveStore(platform, flags));

      print(
        flags,
        result,
        flags.empty ? 'Analytics begin anew.' : `Moved ${result.rows.toLocaleString('en')} rows.`,
        'Start every copy of Atrium with these settings.',
      );
    });

  maintenance(program, 'rotate-master-key', 'encrypt the root key under a new master key').action(
    async (flags: Flags) => {
      const { settings, withDatabase } = await open(flags);
      const { rotateMasterKey } = await import('@/server/admin/backup/rotate-master-key');
      const { keepingKeyOwner } = await import('@/server/core/files/data-folder');
      const newKey = process.env.ATRIUM_NEW_MASTER_KEY?.trim();
      const result = await withDatabase(settings, (url) =>
        keepingKeyOwner(settings.dataDir, () => rotateMasterKey(settings, url, newKey)),
      );

      print(
        flags,
        result,
        result.keyFile
          ? `The new master key is in ${result.keyFile}.`
          : 'Set ATRIUM_MASTER_KEY to the new key wherever Atrium runs, before it next starts.',
        'Backups from before now still need the old key.',
        !!result.oldKeyFile &&
          `That is now in ${result.oldKeyFile}. Move it to where you keep your keys.`,
      );
    },
  );
}
