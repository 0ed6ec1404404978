import type { MarkupElement, MarkupNode } from '../dialects/markup';
import { literal } from './parse-expression';
import { parseValue, type ValueSyntax } from './parse-value';
import { printAttributes, toCamelCase } from './print-attributes';
import { type Printed, printExpression, printText, quote, type Scope } from './print-expression';
import { contentOf, type TemplateFile } from './template-file';

/** What the nodes of one compiled file share. */
export interface Linker {
  open(path: string): TemplateFile;
  /** Gives the code of a function that finds a template by its name. */
  finderFor(file: TemplateFile): string;
  /** Gives the code of the key under which the runtime hands out this file. */
  link(role: 'template', path: string): string;
  /** The modules that an included file brings along. */
  modulesOf(file: TemplateFile): [string, string][];
  /** Gives a number for the names of variables, and throws once the template is too large. */
  count(): number;
}

export interface Context extends Scope {
  linker: Linker;
  file: TemplateFile;
  parent?: MarkupElement;
  /** The files that are being included. */
  including: string[];
  /** The code of a note for each import and include above this place. */
  passed: string[];
  /** The values that the children of the nearest element take from its slots. */
  slots: { id: number; names: Set<string> };
}

/**
 * The engine calls a list of children with C, true while it creates them, and with a function for
 * each kind of node: text, element, branch, loop, slot and group.
 */
const builders = 'T,E,B,F,L,J';

export function printChildren(nodes: MarkupNode[], context: Context): string {
  return `(C,${builders})=>{${printNodes(nodes, context)}}`;
}

function printNodes(nodes: MarkupNode[], outer: Context): string {
  const context = { ...outer, passed: [...outer.passed] };
  const content = contentOf(nodes);
  let code = '';

  for (let index = 0; index < content.length; index += 1) {
    const node = content[index] ?? '';

    context.linker.count();

    if (typeof node === 'string') {
      code += printTextNode(node, context);
    } else if (node.name === 'template' && node.attributes.get('name')) {
      // A definition, which is compiled apart.
    } else if (loopOf(node) && !isAlternative(node)) {
      code += printLoop(node, withSlotValues(node, context), printBranches);
    } else {
      const branches = [node];

      if (isAlternative(node))
        context.file.report('`wx:elif` or `wx:else` has no `wx:if` before it', node);

      while (testOf(branches.at(-1)) && isAlternative(content[index + 1]))
        branches.push(content[++index] as MarkupElement);

      code += printBranches(branches, context);

      if (!testOf(node) && !isAlternative(node)) context.passed.push(...notesOn(node, context));
    }
  }

  return code;
}

const findAttribute = (node: MarkupNode | undefined, names: string[]) =>
  names.find((name) => typeof node === 'object' && node.attributes.has(name));

const loopOf = (node: MarkupNode) => findAttribute(node, ['wx:for-items', 'wx:for']);
const testOf = (node?: MarkupNode) => findAttribute(node, ['wx:if', 'wx-if', 'wx:elif']);
const isAlternative = (node?: MarkupNode) =>
  findAttribute(node, ['wx:elif', 'wx:else']) && !findAttribute(node, ['wx:if', 'wx-if']);

/** An import, and the imports of an included file, lend their templates to what follows them. */
function notesOn(element: MarkupElement, { file, linker }: Context): string[] {
  const target = /^(import|include)$/.test(element.name) && file.targetOf(element);

  if (!target) return [];

  const paths = element.name === 'import' ? [target] : linker.open(target).importsFrom(file);

  return paths.map(
    (path) => `[${quote(element.name)},${quote(file.path)},${linker.link('template', path)}]`,
  );
}

function readValue(text: string, place: ValueSyntax['place'], context: Context): Printed {
  const { file, parent, isWxml } = context;
  const report = (detail: string, offset: number) => file.report(detail, parent, text, offset);

  return printExpression(parseValue(text, { isWxml, place, report }), context);
}

function readAttribute(
  element: MarkupElement,
  name: string,
  context: Context,
  whenBare: string | boolean = '',
): Printed {
  const value = element.attributes.get(name);
  const place = element.name === 'template' && name === 'data' ? 'data' : 'attribute';

  return typeof value === 'string'
    ? readValue(value, place, { ...context, parent: element })
    : printExpression(literal(whenBare), context);
}

/** The engine takes undefined for "as before". */
function whenChanged(printed: Printed): string {
  return `C${printed.changes ? `||${printed.changes}` : ''}?${printText(printed)}:undefined`;
}

function printTextNode(text: string, context: Context): string {
  const breaksLines = !context.isWxml && context.parent?.name === 'text';
  const broken = breaksLines
    ? text.replace(/\{\{[\s\S]*?(?:\}\}|$)|\\n/g, (found) => (found === '\\n' ? '\n' : found))
    : text;

  const printed = readValue(broken, 'text', context);
  const value = printed.isScript ? `$field([${printed.value}],0)` : printed.value;

  return `T(${whenChanged({ ...printed, value })});`;
}

function printBranches(branches: MarkupElement[], outer: Context): string {
  const choices = branches.map((element, index) => {
    const context = withSlotValues(element, outer);
    const test = testOf(element);

    const body =
      loopOf(element) && isAlternative(element)
        ? printLoop(element, context, (_elements, inner) => printElement(element, inner))
        : printElement(element, context);

    if (!test && index === 0) return body;

    const condition = test ? `if(${readAttribute(element, test, context).value})` : '';

    return `${condition}B(${index + 1},(C,${builders})=>{${body}});${test ? 'else ' : ''}`;
  });

  return choices.join('') + (testOf(branches.at(-1)) ? 'B(0,()=>{});' : '');
}

function printLoop(
  element: MarkupElement,
  context: Context,
  printBody: (elements: MarkupElement[], inner: Context) => string,
): string {
  const { attributes } = element;
  const id = context.linker.count();
  const list = readAttribute(element, loopOf(element) ?? '', context);
  const key = attributes.get('wx:key')?.trim();
  const own = [`u${id}`, `w${id}`];
  let path = 'null';

  const itemPath = () => {
    path = `${list.path?.() ?? 'null'}??null`;

    return `p${id}`;
  };

  const variables = new Map(context.variables)
    .set(attributes.get('wx:for-item') || 'item', {
      value: `v${id}`,
      changes: own[0],
      path: itemPath,
    })
    .set(attributes.get('wx:for-index') || 'index', { value: `i${id}`, changes: own[1] });

  const body = skipUnchanged({ ...context, variables }, (inner) => printBody([element], inner));

  for (const changes of own) context.reads.delete(changes);

  // Items that share a key take each other's nodes, so one that has moved counts as changed.
  const each = `(C,v${id},i${id},${own},p${id},${builders})=>{if(w${id})u${id}=true;${body}}`;
  const keyName = key && !key.includes('{{') ? quote(key) : 'null';

  return `$loop(F,${list.value},${keyName},${list.changes},${path},${each});`;
}

/** An update passes over these nodes when nothing that they read has changed. */
function skipUnchanged(context: Context, print: (inner: Context) => string): string {
  const reads = new Set<string>();
  const body = print({ ...context, reads });

  for (const read of reads) context.reads.add(read);

  return `if(!(${['C', ...reads].join('||')}))return;${body}`;
}

function withSlotValues({ attributes }: MarkupElement, context: Context): Context {
  const declared = [...attributes].filter(([name]) => name.startsWith('slot:'));

  if (declared.length === 0) return context;

  const { id, names } = context.slots;
  const variables = new Map(context.variables);

  for (const [written, alias] of declared) {
    const name = toCamelCase(written.slice('slot:'.length));

    names.add(name);
    variables.set(alias || name, {
      value: `X(s${id})[${quote(name)}]`,
      changes: `Z(t${id},${quote(name)})`,
    });
  }

  return { ...context, variables };
}

function printElement(element: MarkupElement, context: Context): string {
  const { name, attributes, children } = element;
  const read = (key: string, whenBare?: string | boolean) =>
    readAttribute(element, key, context, whenBare);
  const slot = attributes.has('slot') ? printText(read('slot')) : 'undefined';
  const names = [...attributes.keys()];

  switch (name) {
    case 'import':
      return '';
    case 'include':
      return printInclude(element, context);
    case 'template':
      return printInstance(read('is'), read('data'), context);
    case 'block':
      return attributes.has('slot')
        ? `J(${printChildren(children, context)},${slot});`
        : printNodes(children, context);
    case 'slot': {
      const values = names.filter((key) => key !== 'name');

      return `L(${whenChanged(read('name'))},N=>(${printAttributes(values, read, true)})(N,C),${slot});`;
    }
  }

  const generics = [...attributes]
    .filter(([key]) => key.startsWith('generic:'))
    .map(([key, tag]) => [key.slice('generic:'.length), tag ?? '']);

  const parts = [
    quote(name),
    JSON.stringify(Object.fromEntries(generics)),
    printAttributes(names, read, false),
  ];

  const id = context.linker.count();
  const slots = { id, names: new Set<string>() };
  const inner = { ...context, parent: element, slots };
  const holdsLoop = children.some(loopOf);
  const body = holdsLoop
    ? skipUnchanged(inner, (guarded) => printNodes(children, guarded))
    : printNodes(children, inner);

  for (const key of slots.names) context.reads.delete(`Z(t${id},${quote(key)})`);

  if (slots.names.size === 0) return `E(${parts},(${body && `C,${builders}`})=>{${body}},${slot});`;

  return `E(${parts},(C,${builders},s${id},t${id})=>{${body}},${slot},${JSON.stringify([...slots.names])});`;
}

/**
 * S lists the templates and included files that are being drawn, none of which WXML enters twice, and
 * the notes on what was passed.
 */
function printInstance(name: Printed, data: Printed, { linker, file, passed }: Context): string {
  const draw = `${linker.finderFor(file)}(n,way)?.(W,C,X(${data.value}),u,way)?.C(C,${builders})`;
  const body = `const u=C||${data.changes};if(u&&n){const way=${passed.length > 0 ? `[...S,${passed}]` : 'S'};${draw}}`;

  return `{const n=Y(${name.value}||"");B(n,(C,${builders})=>{${body}})}`;
}

/** The file's nodes stand in the element's place, and see all that it sees. */
function printInclude(element: MarkupElement, context: Context): string {
  const { linker, including, isWxml } = context;
  const path = context.file.targetOf(element);

  if (!path || including.includes(path)) return '';

  const file = linker.open(path);
  const body = printNodes(file.nodes, {
    ...context,
    file,
    parent: undefined,
    including: [...including, path],
    modules: isWxml ? context.modules : new Map([...context.modules, ...linker.modulesOf(file)]),
  });

  return isWxml ? `if(!S.includes(${quote(path)}))(S=>{${body}})([...S,${quote(path)}]);` : body;
}
