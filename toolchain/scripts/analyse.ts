import type { Node } from 'oxc-parser';
import { Bindings } from './bindings';
import { Evaluator } from './evaluate';
import { findHazards, type Hazard } from './hazards';
import { findImports, type ScriptImport } from './imports';
import { type Language, parseScript, type SyntaxProblem } from './parse';
import { valuesTakenBy } from './use';
import { anything, mayBe } from './value';

export interface Mention {
  text: string;
  offset: number;
}

/** A string in the code, with the name of the variable or property that it is given to. */
export interface NamedString extends Mention {
  end: number;
  name: string | null;
}

export interface ScriptAnalysis {
  hazards: Hazard[];
  imports: ScriptImport[];
  apis: Mention[];
  /** The script picks an API by a name that is known only at run time. */
  hasComputedApi: boolean;
  strings: NamedString[];
}

/** The kinds of node that some rule looks at, beside identifiers. */
const inspectedTypes = new Set<Node['type']>([
  'AssignmentExpression',
  'BinaryExpression',
  'CallExpression',
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
  'ImportExpression',
  'Literal',
  'MemberExpression',
  'NewExpression',
  'Property',
  'TaggedTemplateExpression',
  'TemplateLiteral',
  'TSExternalModuleReference',
]);

export function analyseScript(
  text: string,
  language: Language,
  apiObjects: string[],
): ScriptAnalysis | SyntaxProblem {
  const tree = parseScript(text, language);
  if ('detail' in tree) return tree;

  const values = new Evaluator(new Bindings(tree));
  const nodes = tree.nodes.filter((node) =>
    node.type === 'Identifier' ? values.of(node) !== anything : inspectedTypes.has(node.type),
  );

  const isComputedApi = (node: Node) =>
    node.type === 'MemberExpression' &&
    node.computed &&
    node.property.type !== 'Literal' &&
    apiObjects.some((name) => mayBe(values.of(node.object), name));

  return {
    hazards: findHazards(nodes, values),
    imports: findImports(nodes, values, language),
    apis: findApis(nodes, values, apiObjects),
    hasComputedApi: nodes.some(isComputedApi),
    strings: findStrings(nodes, values),
  };
}

function findApis(nodes: Node[], values: Evaluator, apiObjects: string[]): Mention[] {
  // `cloud` and `ap` are groups of APIs, and the rest of any other path is a result's property.
  const pattern = new RegExp(`^(?:${apiObjects.join('|')})\\.((?:cloud\\.|ap\\.)?[a-z]\\w{1,80})$`);
  const apis: Mention[] = [];

  for (const node of nodes) {
    for (const value of valuesTakenBy(node, values) ?? []) {
      const text = value.kind === 'global' && pattern.exec(value.path)?.[1];

      if (text && text !== 'cloud' && text !== 'ap') apis.push({ text, offset: node.start });
    }
  }

  return apis;
}

function findStrings(nodes: Node[], values: Evaluator): NamedString[] {
  const strings: NamedString[] = [];

  for (const node of nodes) {
    const isConcatenation = node.type === 'BinaryExpression' && node.operator === '+';

    if (node.type !== 'Literal' && node.type !== 'TemplateLiteral' && !isConcatenation) continue;

    // The whole concatenation says more than its first part, which may end in the middle of a host.
    const { parent } = node;
    const isFirstPart =
      parent?.type === 'BinaryExpression' && parent.operator === '+' && parent.left === node;

    if (isFirstPart) continue;

    for (const value of values.of(node)) {
      if (value.kind === 'string' && value.text !== '') {
        strings.push({
          text: value.text,
          offset: node.start,
          end: node.end,
          name: nameGivenTo(node, values),
        });
      }
    }
  }

  return strings;
}

function nameGivenTo(node: Node, values: Evaluator): string | null {
  const { parent } = node;

  switch (parent?.type) {
    case 'VariableDeclarator':
      return parent.id.type === 'Identifier' ? parent.id.name : null;
    case 'Property':
    case 'PropertyDefinition':
      return parent.value === node ? (values.keys(parent.key, parent.computed)[0] ?? null) : null;
    case 'AssignmentExpression':
      if (parent.left.type === 'Identifier') return parent.left.name;
      if (parent.left.type !== 'MemberExpression') return null;
      return values.keys(parent.left.property, parent.left.computed)[0] ?? null;
    default:
      return null;
  }
}
