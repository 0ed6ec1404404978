import MagicString from 'magic-string';
import type { ExportDefaultDeclaration, ModuleExportName, Node } from 'oxc-parser';
import { Bindings } from '../scripts/bindings';
import type { SyntaxTree } from '../scripts/parse';

/** What `import * as` gives. A CommonJS module that was once an ES module says so, as for Babel. */
const namespaceOf =
  'function __namespace(v){return v&&v.__esModule?v:Object.defineProperties(Object.create(null),Object.fromEntries([...Object.keys(Object(v)),"default"].sort().map(k=>[k,{enumerable:true,get:()=>k==="default"?v:v[k]}])))}';

const importLater = 'function __import(r){return require.async(r).then(__namespace)}';

/**
 * As in WeChat, a name that a cycle reads too early is undefined, and an export can be replaced from
 * outside. Each call keeps the names sorted.
 */
const defineExports =
  'const __all=Object.create(null),__define=(k,d)=>Object.defineProperty(exports,k,{...d,enumerable:true,configurable:true}),__export=more=>{Object.assign(__all,more);for(const k of Object.keys(__all).sort()){const d=Object.getOwnPropertyDescriptor(exports,k);delete exports[k];__define(k,d??{get(){try{return __all[k]()}catch{}},set(value){__define(k,{value,writable:true})}})}};';

const exportAll =
  '__export(Object.fromEntries(Object.keys(Object(v)).filter(k=>k!=="default"&&k!=="__esModule"&&!(k in __all)).map(k=>[k,()=>v[k]])))';

const quote = (text: string) => JSON.stringify(text);
const nameOf = (name: ModuleExportName) => (name.type === 'Literal' ? name.value : name.name);

export interface ConvertedModule {
  code: string;
  /** What an ES module imports, in order. Absent for any other script. */
  imports?: string[];
}

/**
 * Turns an ES module into the body of a CommonJS one, line for line. Its statements become a
 * generator, whose first step only hands out the exports. A loader that has `require.link` takes that
 * step for a whole graph before it runs any module, as ECMAScript does.
 */
export function convertModule(text: string, tree: SyntaxTree): ConvertedModule {
  const code = new MagicString(text);
  const later = tree.nodes.filter(({ type }) => type === 'ImportExpression');
  const statements = tree.program.body.filter(({ type }) => /^(Import|Export)/.test(type));
  const helpers = later.length > 0 ? `\n${namespaceOf}${importLater}` : '';

  for (const { start } of later) code.update(start, start + 'import'.length, '__import');

  if (statements.length === 0) return { code: code.toString() + helpers };

  const converter = new Converter(code, tree);

  // Imports first, since an export above one may name what it brings.
  for (const statement of statements) converter.readImport(statement);
  for (const statement of statements) converter.readExport(statement);

  return { code: converter.print(helpers), imports: converter.requests };
}

class Converter {
  readonly requests: string[] = [];

  private readonly bindings: Bindings;
  /** The code behind each imported and each exported name. */
  private readonly imported = new Map<string, string>();
  private readonly exported = new Map<string, string>();
  /** The numbers of the requests whose namespace is used, and of those behind an `export *`. */
  private readonly spaces = new Set<number>();
  private readonly stars = new Set<number>();
  /** What runs before any export is handed out. */
  private hoisted = '';

  constructor(
    private readonly code: MagicString,
    private readonly tree: SyntaxTree,
  ) {
    this.bindings = new Bindings(tree);
  }

  readImport(node: Node): void {
    const request = 'source' in node && node.source?.type === 'Literal' ? node.source.value : null;

    if (typeof request !== 'string') return;

    // The call stays on the import's line, for the stack of an error. A function is hoisted.
    const load = this.requests.includes(request)
      ? ''
      : `function __load${this.requests.push(request) - 1}(){return __require(${quote(request)})}`;

    this.replace(node.start, node.end, `;${load}`);

    if (node.type !== 'ImportDeclaration') return;

    for (const specifier of node.specifiers) {
      const name =
        specifier.type === 'ImportSpecifier'
          ? nameOf(specifier.imported)
          : specifier.type === 'ImportDefaultSpecifier'
            ? 'default'
            : null;

      const value = this.refer(request, name);
      const { reads = [], targets = [] } = this.bindings.of(specifier.local) ?? {};

      this.imported.set(specifier.local.name, value);

      for (const use of [...reads, ...targets]) this.replaceUse(use, value);
    }
  }

  readExport(node: Node): void {
    if (node.type === 'ExportDefaultDeclaration') {
      this.readDefault(node);
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported)
        this.exported.set(nameOf(node.exported), this.refer(node.source.value, null));
      else this.stars.add(this.requests.indexOf(node.source.value));
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      for (const name of declaredNames(node.declaration)) this.exported.set(name, name);

      this.replace(node.start, node.start + 'export'.length, ';');
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { local, exported } of node.specifiers) {
        const name = nameOf(local);
        const value = node.source ? this.refer(node.source.value, name) : this.imported.get(name);

        this.exported.set(nameOf(exported), value ?? name);
      }

      if (!node.source) this.replace(node.start, node.end, ';');
    }
  }

  print(helpers: string): string {
    const getters = [...this.exported].map(([name, value]) => `[${quote(name)}]:()=>${value}`);
    const loads = this.requests.map((_request, number) => `__load${number}`);
    const hasExports = getters.length + this.stars.size > 0;

    // Many programs mix `import` with `module.exports`.
    const isCommonJs = this.tree.nodes.some(
      (node) =>
        node.type === 'Identifier' &&
        /^(module|exports)$/.test(node.name) &&
        this.bindings.of(node)?.isGlobal,
    );

    const forEach = (numbers: Set<number>, statement: string) =>
      numbers.size > 0 ? `if([${[...numbers]}].includes(i))${statement};` : '';

    return [
      `"use strict";const __from=[],__space=[],__call=f=>f,__require=require,__body=function*(){${this.hoisted}yield[{${getters}},[${loads}]];`,
      this.code.toString(),
      '\n}(),[__getters,__loads]=__body.next().value;',
      hasExports || !isCommonJs ? 'Object.defineProperty(exports,"__esModule",{value:true});' : '',
      hasExports ? `${defineExports}__export(__getters);` : '',
      `const __bind=(i,v)=>{__from[i]=v;${forEach(this.spaces, '__space[i]=__namespace(v)')}${forEach(this.stars, exportAll)}},`,
      `__run=()=>{__loads.forEach((load,i)=>__bind(i,load()));__body.next()};`,
      'require.link?require.link(__bind,__run):__run();',
      helpers || (this.spaces.size > 0 ? namespaceOf : ''),
    ].join('');
  }

  private readDefault({ start, end, declaration }: ExportDefaultDeclaration): void {
    const isFunction = declaration.type === 'FunctionDeclaration';
    const id = isFunction || declaration.type === 'ClassDeclaration' ? declaration.id : null;
    const tail = this.code.original.slice(start, end);
    const findEnd = (words: RegExp) => start + (words.exec(tail)?.[0].length ?? 0);
    const afterKeywords = findEnd(/^export(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*default/);

    this.exported.set('default', id?.name ?? '__default');

    if (id) {
      this.replace(start, afterKeywords, ';');
    } else if (isFunction) {
      // A function is hoisted, with or without a name.
      this.replace(start, afterKeywords, ';');
      this.code.appendLeft(findEnd(/^[\s\S]*?\bfunction(\s*\*)?/), ' __default');
      this.hoisted = 'Object.defineProperty(__default,"name",{value:"default"});';
    } else {
      // As a field, a nameless function or class is named "default".
      this.replace(start, afterKeywords, ';const {default:__default}={default:');
      this.code.appendLeft(tail.endsWith(';') ? end - 1 : end, '};');
    }
  }

  /** The code for one export of a module, or for all of them. */
  private refer(request: string, name: string | null): string {
    const number = this.requests.indexOf(request);

    if (name !== null && name !== 'default') return `__from[${number}][${quote(name)}]`;

    this.spaces.add(number);

    return `__space[${number}]${name ? '.default' : ''}`;
  }

  private replaceUse(use: Node, value: string): void {
    const { parent, start, end } = use;

    if (!parent || /^(Import\w*|Export)Specifier$/.test(parent.type)) return;

    const isCalled =
      (parent.type === 'CallExpression' && parent.callee === use) ||
      (parent.type === 'TaggedTemplateExpression' && parent.tag === use);
    const isShorthand = parent.type === 'Property' && parent.shorthand;
    const key = isShorthand ? `${this.code.original.slice(start, end)}:` : '';

    // An imported function is called with no `this`.
    this.code.update(start, end, isCalled ? `__call(${value})` : key + value);
  }

  /** Keeps the line ends. */
  private replace(start: number, end: number, text: string): void {
    this.code.update(start, end, text + this.code.original.slice(start, end).replace(/.+/g, ''));
  }
}

function declaredNames(node: Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredNames(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return declaredNames(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap(declaredNames);
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames);
    case 'Property':
      return declaredNames(node.value);
    case 'AssignmentPattern':
      return declaredNames(node.left);
    case 'RestElement':
      return declaredNames(node.argument);
    default:
      return [];
  }
}
