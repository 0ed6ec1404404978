import {
  type Node,
  type ParserOptions,
  type Program,
  parseSync,
  rawTransferSupported,
  visitorKeys,
} from 'oxc-parser';

export type Language = 'js' | 'ts';

export interface SyntaxProblem {
  offset: number;
  detail: string;
}

export interface SyntaxTree {
  program: Program;
  /** Every node that exists at run time, parents first, each with its `parent` set. */
  nodes: Node[];
}

const typeKeys = [
  'typeAnnotation',
  'typeParameters',
  'typeArguments',
  'returnType',
  'superTypeArguments',
  'implements',
];

/** The children of each node without TypeScript's types, whose names are not variables. */
export const runtimeKeys: Record<string, string[]> = {
  ...Object.fromEntries(
    Object.entries(visitorKeys).map(([type, keys]) => [
      type,
      keys.filter((key) => !typeKeys.includes(key)),
    ]),
  ),
  TSInterfaceDeclaration: [],
  TSTypeAliasDeclaration: [],
  TSDeclareFunction: [],
  TSEmptyBodyFunctionExpression: [],
  TSAbstractMethodDefinition: [],
  TSAbstractPropertyDefinition: [],
  TSIndexSignature: [],
  TSQualifiedName: ['left'],
  TSEnumDeclaration: ['body'],
  TSEnumMember: ['initializer'],
  TSModuleDeclaration: ['body'],
  TSImportEqualsDeclaration: ['moduleReference'],
};

export function parseScript(text: string, lang: Language): SyntaxTree | SyntaxProblem {
  const parse = (sourceType: ParserOptions['sourceType']) =>
    parseSync(`script.${lang}`, text, {
      lang,
      sourceType,
      range: true,
      preserveParens: false,
      rawTransfer: rawTransferSupported(),
    });

  let result = parse('unambiguous');
  const [error] = result.errors;

  if (error) {
    // A CommonJS module may return at its top level.
    result = parse('commonjs');

    if (result.errors.length > 0) {
      return { offset: error.labels[0]?.start ?? 0, detail: error.message };
    }
  }

  return { program: result.program, nodes: listNodes(result.program) };
}

function listNodes(program: Program): Node[] {
  const nodes: Node[] = [program];

  for (const node of nodes) {
    const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;

    for (const key of runtimeKeys[node.type] ?? []) {
      const field = fields[key];

      for (const child of Array.isArray(field) ? field : [field]) {
        if (!child) continue;

        child.parent = node;
        nodes.push(child);
      }
    }
  }

  return nodes;
}

/** Whether the node runs whenever its script is loaded, with nothing there to catch a throw. */
export function runsAtLoad(node: Node): boolean {
  for (let child = node; child.parent; child = child.parent) {
    if (!alwaysRuns(child, child.parent)) return false;
  }

  return true;
}

function alwaysRuns(child: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return child === parent.test;
    case 'LogicalExpression':
      return child === parent.left;
    case 'AssignmentExpression':
      return !['||=', '&&=', '??='].includes(parent.operator);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'PropertyDefinition':
    case 'AssignmentPattern':
    case 'ChainExpression':
    case 'TryStatement':
    case 'SwitchCase':
    case 'LabeledStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return false;
    default:
      return true;
  }
}
