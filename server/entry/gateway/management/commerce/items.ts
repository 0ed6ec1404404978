import { exportItems } from '@/server/commerce/items/export-items';
import { importItems, previewItemImport } from '@/server/commerce/items/import/import-items';
import { releaseItems, retireItem, submitItems } from '@/server/commerce/items/publish-items';
import { listItemRevisions, listItems } from '@/server/commerce/items/read-items';
import { createItem, discardItemChange, updateItem } from '@/server/commerce/items/save-item';
import { maxSheetBytes } from '@/server/core/sheets/vocabulary';
import { route } from '../route';

/** A spreadsheet comes in base64, inside the JSON. */
const sheetBodyLimit = 2 * maxSheetBytes;

export const items = {
  listItems: route('GET', '/programs/:appid/items', listItems),
  createItem: route('POST', '/programs/:appid/items', createItem, { status: 201 }),
  updateItem: route('PUT', '/programs/:appid/items/:itemId', updateItem),
  listItemRevisions: route('GET', '/programs/:appid/items/:itemId/revisions', listItemRevisions),
  discardItemChange: route('POST', '/programs/:appid/items/:itemId/discard', discardItemChange),
  retireItem: route('POST', '/programs/:appid/items/:itemId/retire', retireItem),
  submitItems: route('POST', '/programs/:appid/items/submit', submitItems),
  releaseItems: route('POST', '/programs/:appid/items/release', releaseItems),
  previewItemImport: route('POST', '/programs/:appid/items/import/preview', previewItemImport, {
    bodyLimit: sheetBodyLimit,
  }),
  importItems: route('POST', '/programs/:appid/items/import', importItems, {
    bodyLimit: sheetBodyLimit,
  }),
  exportItems: route('GET', '/programs/:appid/items.csv', exportItems, { csv: 'items' }),
};
