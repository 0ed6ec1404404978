import { inArray } from 'drizzle-orm';
import semver from 'semver';
import type { Platform } from '@/server/core/platform';
import { createFinding } from '@/toolchain/findings/create';
import type { Library } from '@/toolchain/libraries/identify';
import { advisories } from '../tables';
import { advisorySeverities, type Gap, type LibraryEvidence } from '../vocabulary';
import type { AdvisoryRow } from './advisory';
import { askRegistry } from './ask-registry';

type Versioned = Library & { version: string };

/** From the imported files and from the registry. Either one is enough. */
async function lookUp({ db, settings }: Platform, libraries: Versioned[]) {
  const versions: Record<string, string[]> = Object.create(null);
  for (const { name, version } of libraries) versions[name] = [...(versions[name] ?? []), version];

  const [anyImported] = await db.select({ id: advisories.id }).from(advisories).limit(1);
  const rows: AdvisoryRow[] = await db
    .select()
    .from(advisories)
    .where(inArray(advisories.library, Object.keys(versions)));

  let gap: Gap | undefined = { code: 'no_advisories' };

  try {
    if (settings.npmRegistry) {
      rows.push(...(await askRegistry(settings.npmRegistry, versions)));
      gap = undefined;
    }
  } catch (error) {
    return {
      rows,
      gap: { code: 'registry_failed', params: { problem: (error as Error).message } } as Gap,
    };
  }

  return { rows, gap: anyImported ? undefined : gap };
}

function withAdvisories(library: Library, rows: AdvisoryRow[]): LibraryEvidence {
  const affects = ({ library: name, versions }: AdvisoryRow) =>
    name === library.name &&
    semver.satisfies(library.version ?? '', versions, { includePrerelease: true });

  const distinct = new Map(
    rows
      .filter(affects)
      .map(({ id, severity, summary, url }) => [id, { id, severity, summary, url }]),
  );
  const rank = ({ severity }: Pick<AdvisoryRow, 'severity'>) =>
    advisorySeverities.indexOf(severity);

  return { ...library, advisories: [...distinct.values()].sort((a, b) => rank(a) - rank(b)) };
}

export async function checkLibraries(platform: Platform, found: Library[]) {
  const versioned = found.filter((library): library is Versioned => library.version !== null);
  const { rows = [], gap } = versioned.length > 0 ? await lookUp(platform, versioned) : {};
  const libraries = found.map((library) => withAdvisories(library, rows));

  const findings = libraries.flatMap(({ name, version, file, advisories: known }) =>
    known.map(({ id, severity, summary }) =>
      createFinding(
        'libraryVulnerable',
        { library: `${name}@${version}`, id, summary },
        { file, severity: severity === 'critical' || severity === 'high' ? 'error' : 'warning' },
      ),
    ),
  );

  const names = found.flatMap(({ name, version }) => (version ? [] : name)).join(', ');
  const unknown: Gap | undefined = names
    ? { code: 'version_unknown', params: { names: names.slice(0, 500) } }
    : undefined;

  return { libraries, findings, gap: gap ?? unknown };
}
