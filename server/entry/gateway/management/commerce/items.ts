import { exportItems } from '@/server/commerce/items/export-items';
import { importItems, previewItemImport } from '@/server/commerce/items/import/import-items';
import { releaseItems, retireItem, submitItems } from '@/server/commerce/items/publish-items';
import { listItemRevisions, listItems } from '@/server/commerce/items/read-items';
import { createItem, discardItemChange, updateItem } from '@/server/commerce/items/save-item';
import { maxSheetBytes } from '@/server/core/sheets/vocabulary';
import { empty, identified } from '../common-replies';
import { fileRoute, route } from '../route';
import * as replies from './items-replies';

/** A spreadsheet comes in base64, inside the JSON. */
const sheetBodyLimit = 2 * maxSheetBytes;

export const items = {
  listItems: route('GET', '/programs/:appid/items', listItems, replies.itemPage),
  createItem: route('POST', '/programs/:appid/items', createItem, identified, { status: 201 }),
  updateItem: route('PUT', '/programs/:appid/items/:itemId', updateItem, empty),
  listItemRevisions: route(
    'GET',
    '/programs/:appid/items/:itemId/revisions',
    listItemRevisions,
    replies.revisions,
  ),
  discardItemChange: route(
    'POST',
    '/programs/:appid/items/:itemId/discard',
    discardItemChange,
    empty,
  ),
  retireItem: route('POST', '/programs/:appid/items/:itemId/retire', retireItem, empty),
  submitItems: route('POST', '/programs/:appid/items/submit', submitItems, replies.submittedItems),
  releaseItems: route('POST', '/programs/:appid/items/release', releaseItems, replies.itemCount),
  previewItemImport: route(
    'POST',
    '/programs/:appid/items/import/preview',
    previewItemImport,
    replies.importPreview,
    { bodyLimit: sheetBodyLimit },
  ),
  importItems: route('POST', '/programs/:appid/items/import', importItems, replies.importedItems, {
    bodyLimit: sheetBodyLimit,
  }),
  exportItems: fileRoute('/programs/:appid/items.csv', exportItems, { csv: 'items' }),
};
