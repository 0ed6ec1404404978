import type { ImportDeclaration, Node } from 'oxc-parser';
import type { Evaluator } from './evaluate';
import { type Language, runsAtLoad } from './parse';
import { mayBe, mustBe, type Value } from './value';

export interface ScriptImport {
  /** For a `computed` import, the part of the path that is known: how it begins. */
  request: string;
  offset: number;
  /** By `import` or `export`, and not by `require`. */
  isImport?: boolean;
  timing:
    | 'load'
    | 'later'
    /** Waits for a subpackage to be downloaded. */
    | 'async'
    | 'computed'
    /** Through a bundler's own `require`, which may fall back to the real one. */
    | 'bundled'
    /** A URL for the browser to load, which is not resolved against the script. */
    | 'url';
}

export function findImports(nodes: Node[], values: Evaluator, language: Language): ScriptImport[] {
  return nodes.flatMap((node): ScriptImport[] => {
    const offset = node.start;

    switch (node.type) {
      case 'ImportDeclaration':
        if (language === 'ts' && importsOnlyTypes(node, values)) return [];
        return [{ request: node.source.value, offset, timing: 'load', isImport: true }];

      case 'ExportAllDeclaration':
      case 'ExportNamedDeclaration':
        if (!node.source || node.exportKind === 'type') return [];
        return [{ request: node.source.value, offset, timing: 'load', isImport: true }];

      case 'TSExternalModuleReference':
        return [{ request: node.expression.value, offset, timing: 'load' }];

      case 'ImportExpression':
        return describe(values.of(node.source), offset, 'async').map((found) => ({
          ...found,
          isImport: true,
        }));

      case 'AssignmentExpression': {
        const { left } = node;

        const setsScriptSource =
          left.type === 'MemberExpression' &&
          values.keys(left.property, left.computed).includes('src') &&
          values.of(left.object).some(({ kind }) => kind === 'scriptElement');

        return setsScriptSource ? describe(values.of(node.right), offset, 'url') : [];
      }

      case 'CallExpression':
      case 'NewExpression':
        return describeCall(node, node.callee, node.arguments, values);

      default:
        return [];
    }
  });
}

function describeCall(call: Node, callee: Node, args: Node[], values: Evaluator): ScriptImport[] {
  const callees = values.of(callee);
  const [first, second] = args;
  const offset = call.start;

  if (!first) return [];
  if (mayBe(callees, 'require.async')) return describe(values.of(first), offset, 'async');

  if (mayBe(callees, 'require')) {
    const requests = values.of(first);
    const isSure = mustBe(callees, 'require') && requests.length === 1 && runsAtLoad(call);

    // With a callback, `require` loads from another subpackage.
    const hasCallback =
      second !== undefined && second.type !== 'Literal' && second.type !== 'UnaryExpression';

    return describe(requests, offset, hasCallback ? 'async' : isSure ? 'load' : 'later');
  }

  if (['importScripts', 'Worker', 'SharedWorker'].some((name) => mayBe(callees, name))) {
    return args.flatMap((argument) => describe(values.of(argument), offset, 'url'));
  }

  if (callee.type === 'Identifier' && callee.name === 'require' && first.type === 'Literal') {
    return describe(values.of(first), offset, 'bundled');
  }

  return [];
}

function describe(
  requests: Value[],
  offset: number,
  timing: ScriptImport['timing'],
): ScriptImport[] {
  return requests.map((value) => {
    const isKnown = value.kind === 'string' && value.isComplete;

    return {
      request: value.kind === 'string' ? value.text : '',
      offset,
      timing: isKnown || timing === 'url' ? timing : 'computed',
    };
  });
}

/** TypeScript drops an import whose names are never used as values. */
function importsOnlyTypes(
  { importKind, specifiers }: ImportDeclaration,
  values: Evaluator,
): boolean {
  const isUnused = ({ local }: { local: Node }) => values.bindings.of(local)?.reads.length === 0;

  return importKind === 'type' || (specifiers.length > 0 && specifiers.every(isUnused));
}
