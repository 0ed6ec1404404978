import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv({ strict: false, validateFormats: true }));

/** Closed, so that a field which the document leaves out shows as a fault. */
function closed(schema) {
  if (Array.isArray(schema)) return schema.map(closed);
  if (typeof schema !== 'object' || schema === null) return schema;

  const copy = Object.fromEntries(Object.entries(schema).map(([key, one]) => [key, closed(one)]));
  return schema.type === 'object' ? { additionalProperties: false, ...copy } : copy;
}

/** How a value departs from the JSON content that an OpenAPI document describes. Empty if it fits. */
export function departures({ components }, { content }, value) {
  const schema = closed({ ...content['application/json'].schema, components });
  return ajv.validate(schema, value) ? '' : ajv.errorsText();
}
