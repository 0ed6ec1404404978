import type { ApiOperation, Schema } from '@/server/entry/console/types';

const choicesOf = (schema: Schema) => schema.anyOf ?? schema.oneOf;

/** A schema in TypeScript's notation, which is shorter than JSON Schema and known to most readers. */
export function typeText(schema: Schema, indent = ''): string {
  const choices = choicesOf(schema);
  if (choices) {
    const texts = choices.map((one) => typeText(one, indent));
    return texts.toSorted((a, b) => Number(a === 'null') - Number(b === 'null')).join(' | ');
  }

  if (schema.$ref) return schema.$ref.replace(/.*\//, '');
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.format === 'date-time') return 'DateTime';
  if (schema.type === 'array') return `Array<${typeText(schema.items ?? {}, indent)}>`;
  if (schema.type !== 'object') return [schema.type ?? 'unknown'].flat().join(' | ');

  const inner = `${indent}  `;
  const lines = Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const mark = schema.required?.includes(name) ? '' : '?';
    return `${inner}${name}${mark}: ${typeText(field, inner)}${limitsOf(field)}`;
  });
  if (typeof schema.additionalProperties === 'object') {
    lines.push(`${inner}[key]: ${typeText(schema.additionalProperties, inner)}`);
  }
  return lines.length > 0 ? `{\n${lines.join('\n')}\n${indent}}` : '{}';
}

function limitsOf(schema: Schema): string {
  const { minimum, maximum, maxLength, maxItems } = { ...choicesOf(schema)?.[0], ...schema };
  const bound = (sign: string, value?: number) =>
    value !== undefined && Math.abs(value) < Number.MAX_SAFE_INTEGER && `${sign} ${value}`;

  const notes = [
    bound('≥', minimum),
    bound('≤', maximum),
    bound('length ≤', maxLength ?? maxItems),
    schema.default !== undefined && `default ${JSON.stringify(schema.default)}`,
  ].filter(Boolean);
  return notes.length > 0 ? `  // ${notes.join(', ')}` : '';
}

/** The parameters in one place, such as the query, as one object. */
export function parametersIn({ parameters }: ApiOperation, place: string): Schema | undefined {
  const here = parameters.filter((parameter) => parameter.in === place);
  if (here.length === 0) return undefined;

  return {
    type: 'object',
    properties: Object.fromEntries(here.map(({ name, schema }) => [name, schema])),
    required: here.filter(({ required }) => required).map(({ name }) => name),
  };
}

const capitals = (name: string) => name.replace(/[A-Z]/g, '_$&').toUpperCase();

function sampleOf(name: string, given: Schema = {}): unknown {
  const schema = choicesOf(given)?.[0] ?? given;

  if (schema.enum) return schema.enum[0];
  if (schema.type === 'array') return [sampleOf(name, schema.items)];
  if (schema.type === 'boolean') return true;
  if (schema.type === 'number' || schema.type === 'integer')
    return Math.max(schema.minimum ?? 1, 1);
  if (schema.type !== 'object') return capitals(name);

  const fields = (schema.required ?? []).map((key) => [
    key,
    sampleOf(key, schema.properties?.[key]),
  ]);
  return Object.fromEntries(fields);
}

/** A call with what is required, and capitals for what the reader fills in. */
export function curlFor(base: string, method: string, path: string, operation: ApiOperation) {
  const query = operation.parameters
    .filter((parameter) => parameter.in === 'query' && parameter.required)
    .map(({ name, schema }) => `${name}=${sampleOf(name, schema)}`)
    .join('&');
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => capitals(name));
  const [type, body] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];

  return [
    `curl ${method === 'GET' ? '' : `-X ${method} `}"${base}${filled}${query && `?${query}`}"`,
    '-H "Authorization: Bearer $ATRIUM_TOKEN"',
    type && `-H "Content-Type: ${type}"`,
    type === 'application/zip' && '--data-binary @program.zip',
    type === 'application/json' && `-d '${JSON.stringify(sampleOf('', body?.schema))}'`,
  ]
    .filter(Boolean)
    .join(' \\\n  ');
}
