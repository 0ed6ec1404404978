import type { Region } from '@/runtime/shared/protocol';
import { asList, asText, type Fields } from '@/runtime/shared/values';
import { host } from '../links';
import { actAs } from '../plugins/owners';
import type { PickerMode } from './picker-modes';

const levels = ['province', 'city', 'region', 'sub-district'];

/** By the code of their parent. The superapp is asked only for those that come into sight. */
const known = new Map<string | null, Region[]>();

async function loadRegions(parent: string | null): Promise<void> {
  // They are the same for everyone, so a plug-in's picker gets the program's.
  if (!known.has(parent))
    known.set(parent, await actAs(undefined, () => host.call('listRegions', parent)));
}

export async function regionMode({ level, customItem, value, code }: Fields): Promise<PickerMode> {
  const depth = levels.indexOf(asText(level)) + 1 || 3;
  const custom: Region[] = customItem ? [{ name: asText(customItem), code: '' }] : [];

  /** Goes down from the top. `missing` is the first parent whose regions have not been loaded. */
  function walk(choose: (rows: Region[], column: number) => number | undefined) {
    const columns: { rows: Region[]; index: number; chosen?: Region }[] = [];
    let parent: string | null = null;
    let missing: string | null | undefined;

    for (let column = 0; column < depth; column++) {
      const within: Region[] | undefined = parent === '' ? [] : known.get(parent);
      const rows: Region[] = [...custom, ...(within ?? [])];
      const index = Math.max(0, choose(rows, column) ?? 0);

      if (!within) missing = parent;

      columns.push({ rows, index, chosen: rows[index] });
      parent = (within && rows[index]?.code) || '';
    }

    return { columns, missing };
  }

  async function load(choose: Parameters<typeof walk>[0]) {
    for (let { missing } = walk(choose); missing !== undefined; { missing } = walk(choose))
      await loadRegions(missing);

    return walk(choose).columns;
  }

  const at = (indexes: number[]) => (_rows: Region[], column: number) => indexes[column];
  const chosenAt = (indexes: number[]) => walk(at(indexes)).columns.map(({ chosen }) => chosen);

  const first = await load((rows, column) => {
    const wanted = [asList(value)[column], asList(code)[column]].filter(Boolean).map(String);

    return rows.findIndex((row) => wanted.includes(row.name) || wanted.includes(row.code));
  });

  return {
    initial: first.map(({ index }) => index),
    load: (indexes) => load(at(indexes)),
    columns: (indexes) => walk(at(indexes)).columns.map(({ rows }) => rows.map(({ name }) => name)),
    value: (indexes) => chosenAt(indexes).map((region) => region?.name ?? ''),

    describe(indexes) {
      const chosen = chosenAt(indexes);

      return {
        code: chosen.flatMap((region) => region?.code || []),
        postcode: chosen.findLast((region) => region?.postcode)?.postcode ?? '',
      };
    },
  };
}
