import { toText } from '@/runtime/shared/bytes';
import type { Region } from '@/runtime/shared/protocol';
import { asFields, asNumber, asText, clamp, type Fields } from '@/runtime/shared/values';
import { type DocumentRequest, documentTypes, scanTypes } from './native-types';
import { type Presence, requireFront } from './presence';
import { blameHook, blameProgram, findPoint, readChoice, readPoint, readTexts } from './readers';
import type { ApiHook } from './types';

const addressParts = [
  'provinceName',
  'cityName',
  'countyName',
  'streetName',
  'detailInfoNew',
  'postalCode',
  'nationalCode',
];

const invoiceParts = ['taxNumber', 'companyAddress', 'telephone', 'bankName', 'bankAccount'];

function readDocument({ bytes, filePath, fileType, showMenu }: Fields): DocumentRequest {
  const [, stem, ending] = /([^/\\]*?)(?:\.(\w+))?$/.exec(asText(filePath).slice(-200)) ?? [];
  const type = readChoice(asText(fileType || ending).toLowerCase(), 'fileType', documentTypes);
  // Native code may well make a file of this name.
  const name = stem?.replace(/[^\p{L}\p{N} ()_-]/gu, '_').slice(-60) || 'document';

  if (!(bytes instanceof Uint8Array)) throw blameProgram('filePath should name a file');

  return { bytes, fileName: `${name}.${type}`, fileType: type, showMenu: showMenu === true };
}

function readRegions(reply: unknown): Region[] {
  const { regions } = asFields(reply);

  if (!Array.isArray(regions)) throw blameHook('regions should be a list');

  return regions.map((region) => readTexts(region, blameHook, ['code', 'name'], ['postcode']));
}

/** The request-and-reply calls that the superapp has a hook for, checked on the way in and out. */
export function deviceCalls(presence: Presence): Record<string, ApiHook> {
  const { language, sheets } = presence;
  const { native = {} } = presence.services;

  const calls: Record<string, ApiHook> = {
    async scanCode({ onlyFromCamera, scanType }) {
      const asked = [scanType ?? []].flat().map((one) => readChoice(one, 'scanType', scanTypes));
      const reply = await native.scanCode?.({
        onlyFromCamera: Boolean(onlyFromCamera),
        scanType: asked.length > 0 ? asked : ['barCode', 'qrCode'],
      });
      const { path, ...code } = readTexts(
        reply,
        blameHook,
        ['result', 'scanType'],
        ['charSet', 'rawData', 'path'],
      );

      return {
        ...code,
        ...(path && { path }),
        charSet: code.charSet || 'UTF-8',
        rawData: code.rawData || toText(new TextEncoder().encode(code.result), 'base64'),
      };
    },

    chooseAddress: async () =>
      readTexts(
        await native.chooseAddress?.({}),
        blameHook,
        ['userName', 'telNumber', 'detailInfo'],
        addressParts,
      ),

    async chooseInvoiceTitle() {
      const reply = await native.chooseInvoiceTitle?.({});
      const { type } = asFields(reply);

      if (type !== 0 && type !== 1) throw blameHook('type should be 0 or 1');

      return { type, ...readTexts(reply, blameHook, ['title'], invoiceParts) };
    },

    async chooseLocation(options) {
      const place = await native.chooseLocation?.(findPoint(options) ?? {});

      return {
        ...readTexts(place, blameHook, ['name', 'address']),
        ...readPoint(place, blameHook),
      };
    },

    async openLocation(options) {
      await native.openLocation?.({
        ...readPoint(options, blameProgram),
        name: asText(options.name),
        address: asText(options.address),
        scale: clamp(asNumber(options.scale, 18), 5, 18),
      });
    },

    async openDocument(options) {
      await native.openDocument?.(readDocument(options), sheets.confirm);
    },

    getRegions: async ({ parent }) => ({
      regions: readRegions(
        await native.getRegions?.({ parent: typeof parent === 'string' ? parent : null, language }),
      ),
    }),
  };

  const inFront = (call: ApiHook) => (options: Fields) => {
    requireFront(presence);

    return call(options);
  };

  return Object.fromEntries(
    Object.entries(calls).flatMap(([name, call]) => (native[name] ? [[name, inFront(call)]] : [])),
  );
}
