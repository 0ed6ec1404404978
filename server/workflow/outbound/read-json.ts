import { jsonLimitRefusal } from '@/server/core/errors/json-limits';

/** The JSON object in a body from another system; null if it holds anything else, or too much. */
export function readJsonObject(text: string): Record<string, unknown> | null {
  if (jsonLimitRefusal(text)) return null;

  try {
    const value = JSON.parse(text);
    return typeof value === 'object' && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}
