// Writes the JSON schemas of the management API's replies and webhooks, from their TypeScript types.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { API, SymbolFlags, TypeFlags } from 'typescript/sync';
import { root } from './root.mjs';

const FOLDER = join(root, 'server/entry/gateway/openapi');

const isAbsent = (type) => type.flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.Never);

const membersOf = (type) => (type.isUnionType() ? type.getTypes() : [type]);

const byJson = (a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1);

/** Folds literals into enums, and sorts the rest, so that the compiler's order does not show. */
function anyOf(schemas) {
  const distinct = [...new Map(schemas.map((one) => [JSON.stringify(one), one])).values()];
  const merged = distinct.filter((one) => !one.enum);

  for (const type of ['string', 'number', 'boolean']) {
    const values = distinct.flatMap((one) => (one.type === type && one.enum) || []).sort();
    if (type === 'boolean' && values.length === 2) merged.push({ type });
    else if (values.length > 0) merged.push({ type, enum: values });
  }
  return merged.length === 1 ? merged[0] : { anyOf: merged.sort(byJson) };
}

function describeTypes(checker, described) {
  const shared = {};
  const open = new Set();
  const recursive = new Set();

  const nameOf = (type) => (type.getAliasSymbol() ?? type.getSymbol())?.name;

  function describeObject(type) {
    const properties = {};
    const required = [];

    for (const symbol of type.getProperties().toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const field = checker.getTypeOfSymbol(symbol);
      const members = membersOf(field);
      if (members.every(isAbsent)) continue;

      properties[symbol.name] = describe(field);
      const mayBeAbsent = members.some((one) => isAbsent(one) || one.flags & TypeFlags.Unknown);
      if (!(symbol.flags & SymbolFlags.Optional) && !mayBeAbsent) required.push(symbol.name);
    }

    const rest = type.getStringIndexType() ?? type.getNumberIndexType();
    return {
      type: 'object',
      properties,
      required,
      ...(rest && { additionalProperties: describe(rest) }),
    };
  }

  function describeAfresh(type) {
    const { flags } = type;

    if (flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never)) return {};
    // The gateway answers `{}` for an operation that returns nothing.
    if (isAbsent(type)) return { type: 'object', properties: {} };
    if (flags & TypeFlags.Null) return { type: 'null' };
    if (type.isUnionType())
      return anyOf(
        type
          .getTypes()
          .filter((one) => !isAbsent(one))
          .map(describe),
      );
    if (type.isLiteralType()) return { type: typeof type.value, enum: [type.value] };
    if (flags & TypeFlags.StringLike) return { type: 'string' };
    if (flags & TypeFlags.NumberLike) return { type: 'number' };
    if (nameOf(type) === 'Date') return { type: 'string', format: 'date-time' };

    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const elements = checker.getTypeArguments(type).filter((one) => !isAbsent(one));
      return {
        type: 'array',
        ...(elements.length > 0 && { items: anyOf(elements.map(describe)) }),
      };
    }
    if (type.isIntersectionType()) {
      const primitive = type.getTypes().find((one) => !one.isObjectType());
      if (primitive) return describe(primitive);
    }
    // A stream is sent as a file, which its route describes.
    if (type.getProperty('pipe')) return { type: 'string', format: 'binary' };
    if (type.getCallSignatures().length > 0) {
      throw new Error(`A reply holds a function: ${checker.typeToString(type)}`);
    }
    return describeObject(type);
  }

  /** A type that contains itself is described once, under its name. */
  function describe(type) {
    const reference = () => ({ $ref: `#/components/schemas/${nameOf(type)}` });
    if (open.has(type.id) && /^[A-Z]/.test(nameOf(type)) && !checker.isArrayType(type)) {
      recursive.add(type.id);
      return reference();
    }

    open.add(type.id);
    const schema = describeAfresh(type);
    open.delete(type.id);

    if (!recursive.has(type.id)) return schema;
    shared[nameOf(type)] = schema;
    return reference();
  }

  const describeEach = (name) =>
    Object.fromEntries(
      checker
        .getTypeOfSymbol(described.getProperty(name))
        .getProperties()
        .map((symbol) => [symbol.name, describe(checker.getTypeOfSymbol(symbol))])
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    );

  return { replies: describeEach('replies'), events: describeEach('events'), shared };
}

export function describeReplies() {
  const api = new API({ cwd: root });

  try {
    const config = join(root, 'tsconfig.json');
    const [{ program, checker }] = api.createSnapshot({ openProjects: [config] }).getProjects();
    const declaration = program.getSourceFile(join(FOLDER, 'described-types.ts')).statements.at(-1);

    return describeTypes(checker, checker.getTypeAtLocation(declaration));
  } finally {
    api.close();
  }
}

/** One line to a schema, so that a change shows which routes it touches, and changes merge. */
function format(groups) {
  const lines = (schemas) =>
    Object.entries(schemas).map(([name, schema]) => `\n    "${name}": ${JSON.stringify(schema)}`);
  const parts = Object.entries(groups).map(([name, all]) => `\n  "${name}": {${lines(all)}\n  }`);

  return `{${parts}\n}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(join(FOLDER, 'replies.json'), format(describeReplies()));
}
