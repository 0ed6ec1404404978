import type { CatalogEntry } from '@/runtime/container/types';
import { create, createButton } from '@/runtime/shared/dom';
import { formatMoney } from '@/runtime/shared/money';

function iconOf({ iconUrl, name }: CatalogEntry): HTMLElement {
  if (iconUrl) return Object.assign(create('img', 'icon'), { src: iconUrl, alt: '' });
  return Object.assign(create('span', 'icon', [...name][0] ?? ''), { ariaHidden: 'true' });
}

export function entryTile(entry: CatalogEntry, open: () => void): HTMLElement {
  const tile = createButton('tile', '', open);
  tile.append(iconOf(entry), create('span', 'line', entry.name));
  return tile;
}

export function entryRow(entry: CatalogEntry, language: string, open: () => void): HTMLElement {
  const { name, description, developer, price, rating } = entry;
  const stars = rating ? `★ ${rating.average.toFixed(1)} · ` : '';
  const row = createButton('row', '', open);

  row.append(
    iconOf(entry),
    create(
      'span',
      'about',
      create('span', 'line', name),
      create('span', 'line muted', stars + (description || developer)),
    ),
    price ? formatMoney(price.amount, price.currency, language) : '',
  );
  return row;
}
