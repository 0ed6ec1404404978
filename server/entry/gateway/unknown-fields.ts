import { Refusal } from '@/server/core/errors/refusal';
import type { Schema } from './openapi/vocabulary';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The forms that a value may take. */
function formsOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ?? [schema];
}

function refuseWithin(value: unknown, schemas: Schema[], path: string[]): void {
  const forms = schemas.flatMap(formsOf);

  if (Array.isArray(value)) {
    const items = forms.flatMap((form) => form.items ?? []);
    if (items.length === 0) return;

    for (const [index, item] of value.entries()) refuseWithin(item, items, [...path, `${index}`]);
    return;
  }

  const known = forms.flatMap((form) => Object.entries(form.properties ?? {}));
  const takesAnyName = known.length === 0 || forms.some((form) => form.additionalProperties);
  if (takesAnyName || !isRecord(value)) return;

  for (const [name, inner] of Object.entries(value)) {
    const fitting = known.filter(([one]) => one === name).map(([, schema]) => schema);

    if (fitting.length === 0) {
      const field = [...path, name.slice(0, 100)].join('.');
      const fields = [...new Set(known.map(([one]) => one))].join(', ');
      throw new Refusal('invalid.unknown_field', { field, fields }, { field });
    }
    refuseWithin(inner, fitting, [...path, name]);
  }
}

/** Parsing drops a misspelt field, and a write would then act on the default: all items, say. */
export function refuseUnknownFields(input: object, schema: Schema): void {
  refuseWithin(input, [schema], []);
}
