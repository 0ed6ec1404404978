import type { Node } from 'oxc-parser';
import type { FindingCode } from '../findings/catalog';
import type { Params } from '../findings/create';
import type { Evaluator } from './evaluate';
import { isGlobalLookup } from './evaluate-call';
import { runsAtLoad } from './parse';
import { type Invocation, invocationOf, isOnlyInspected, outermost, valuesTakenBy } from './use';
import { mayBe, mustBe, type Value } from './value';

/** Code that runs text, or reaches out of the sandbox. */
export interface Hazard {
  code: FindingCode;
  offset: number;
  params?: Params;
  /** Loading the script is sure to throw here. */
  throwsAtLoad?: boolean;
}

const timers = ['setTimeout', 'setInterval', 'setImmediate'];
const outerWindows = ['parent', 'top', 'opener', 'frameElement'];

/** Methods that call the function that they are given. */
const callingMethods = ['call', 'apply', 'bind', 'map', 'forEach', 'reduce', 'then', 'replace'];

export function findHazards(nodes: Node[], values: Evaluator): Hazard[] {
  const hazards: Hazard[] = [];
  const called = new Set<Node>();

  // Parents come first, so a call is known before its callee is looked at.
  for (const node of nodes) {
    const invocation = invocationOf(node, values);
    const callHazard = invocation && inspectCall(node, invocation, values);

    if (callHazard) {
      hazards.push(callHazard);
      called.add(invocation.callee);
    }

    const referenceHazard = inspectReference(node, values);

    if (referenceHazard && !called.has(outermost(node))) hazards.push(referenceHazard);
  }

  return hazards;
}

function inspectCall(node: Node, { callee, first }: Invocation, values: Evaluator): Hazard | null {
  const callees = values.of(callee);
  const offset = node.start;

  if (mayBe(callees, 'eval')) {
    return { code: 'evalCall', offset, throwsAtLoad: mustBe(callees, 'eval') && runsAtLoad(node) };
  }

  if (mayBe(callees, 'Function')) {
    const isCall = node.type === 'CallExpression' || node.type === 'NewExpression';

    if (isCall && isGlobalLookup(node, values)) return { code: 'globalLookup', offset };

    const throwsAtLoad = mustBe(callees, 'Function') && runsAtLoad(node);

    return { code: 'functionConstructor', offset, throwsAtLoad };
  }

  // `anything.constructor('code')()`: only the Function constructor makes a function from text.
  if (callee.type === 'MemberExpression' && first.every(({ kind }) => kind === 'string')) {
    const isResultCalled = node.parent?.type === 'CallExpression' && node.parent.callee === node;

    if (isResultCalled && values.keys(callee.property, callee.computed).includes('constructor')) {
      return { code: 'functionConstructor', offset };
    }
  }

  const timer = timers.find((name) => mayBe(callees, name));

  if (timer && first.some(isCodeText) && !first.some(({ kind }) => kind === 'function')) {
    return { code: 'stringTimer', offset, params: { name: timer } };
  }

  return null;
}

/** An empty string is how some code says "no callback yet". */
function isCodeText(value: Value): boolean {
  return value.kind === 'string' && (value.text !== '' || !value.isComplete);
}

function inspectReference(node: Node, values: Evaluator): Hazard | null {
  const offset = node.start;
  const isVariable = node.type === 'Identifier' && values.bindings.of(node) !== undefined;

  if ((isVariable || node.type === 'MemberExpression') && mayBe(values.of(node), 'Function')) {
    return isHandedOn(node, values) ? { code: 'functionReference', offset } : null;
  }

  const taken = valuesTakenBy(node, values);
  if (!taken) return null;

  if (mayBe(taken, 'eval') && !isOnlyInspected(node)) return { code: 'evalReference', offset };

  const name = outerWindows.find((path) => mayBe(taken, path));
  const isTypeTest = node.parent?.type === 'UnaryExpression' && node.parent.operator === 'typeof';

  return name && !isTypeTest ? { code: 'parentAccess', offset, params: { name } } : null;
}

/** `Function` also names a type, as in `properties: { onDone: Function }`, which is harmless. */
function isHandedOn(node: Node, values: Evaluator): boolean {
  const outer = outermost(node);
  const { parent } = outer;

  switch (parent?.type) {
    case 'ReturnStatement':
    case 'ExportDefaultDeclaration':
    case 'ExportSpecifier':
      return true;
    case 'ArrowFunctionExpression':
      return parent.body === outer;
    case 'ClassDeclaration':
    case 'ClassExpression':
      return parent.superClass === outer;
    case 'VariableDeclarator':
      return parent.init === outer && parent.parent?.parent?.type === 'ExportNamedDeclaration';
    case 'AssignmentExpression':
      return (
        parent.right === outer &&
        parent.left.type === 'MemberExpression' &&
        !values.keys(parent.left.property, parent.left.computed).includes('type')
      );
    case 'CallExpression':
      return (
        parent.callee.type === 'MemberExpression' &&
        parent.arguments[0] === outer &&
        !mayBe(values.of(parent.callee.object), 'Function.toString') &&
        callingMethods.includes(
          values.keys(parent.callee.property, parent.callee.computed)[0] ?? '',
        )
      );
    default:
      return false;
  }
}
