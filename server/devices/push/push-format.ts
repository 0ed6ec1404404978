import { XMLParser } from 'fast-xml-parser';
import { readJsonObject } from '@/server/workflow/outbound/read-json';
import type { PushFormat } from './vocabulary';

export type PushFields = {
  [name: string]: string | number | boolean | undefined | PushFields | PushFields[];
};

/** `]]>` would end the section early, and XML has no way to carry most control characters. */
function cdata(text: string): string {
  const legal = text.replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
  return `<![CDATA[${legal.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

function element(name: string, value: PushFields[string]): string {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((item) => element(name, item)).join('');

  if (typeof value !== 'object')
    return `<${name}>${typeof value === 'string' ? cdata(value) : value}</${name}>`;
  const inner = Object.entries(value).map((entry) => element(...entry));
  return `<${name}>${inner.join('')}</${name}>`;
}

export function formatPush(format: PushFormat, fields: PushFields): string {
  return format === 'json' ? JSON.stringify(fields) : element('xml', fields);
}

const xmlReader = new XMLParser({ parseTagValue: false, processEntities: false });

/** The fields of a partner's reply in either format; null if it is neither. */
export function readPushReply(body: string): Record<string, unknown> | null {
  if (!body.startsWith('<')) return readJsonObject(body);

  try {
    const { xml } = xmlReader.parse(body);
    return typeof xml === 'object' ? xml : null;
  } catch {
    return null;
  }
}
