import { compileFunction } from 'node:vm';
import type { SourceText } from '@/toolchain/findings/position';
import type { Walker } from '../walk/walker';
import type { CodeIndex } from './code-index';
import type { MarkupNode } from './dialects/markup';
import { compileViewScript } from './view-script';
import { declareHelpers } from './wxml/helpers';
import { quote } from './wxml/print-expression';
import { type Linker, printChildren } from './wxml/print-nodes';
import { TemplateFile } from './wxml/template-file';

export interface CompiledTemplate {
  /** The body of a function that returns the template in the component engine's form. */
  code: string;
  /** The file behind each key of G, the templates, and R, the WXS modules. */
  links: Record<string, string>;
}

/**
 * Includes are copied in, and a few files that include each other could fill any memory. Beyond a
 * file's own steps, all files of a program draw on one allowance, so that the refusal is quick.
 */
const ownSteps = 10_000;
const sharedSteps = 500_000;

const sharedStepsUsed = new WeakMap<Walker, number>();

export async function compileTemplate(
  walker: Walker,
  source: SourceText,
  units: CodeIndex['units'],
): Promise<CompiledTemplate> {
  try {
    const compiler = new TemplateCompiler(walker, source.path, units);
    const code = await compiler.compile();

    // Parsed, never run. A package's modules load as one, so a bad one would take all with it.
    compileFunction(code);

    return { code, links: compiler.links };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;

    const detail = 'it is too large or nested too deeply, with the files that it includes';

    walker.findings.add('templateSyntax', { source, offset: 0 }, { detail }, 'error');

    return { code: 'return () => undefined;', links: {} };
  }
}

class TemplateCompiler implements Linker {
  readonly links: CompiledTemplate['links'] = {};

  private readonly files = new Map<string, TemplateFile>();
  private readonly finders = new Map<string, string>();
  private steps = 0;

  constructor(
    private readonly walker: Walker,
    private readonly path: string,
    private readonly units: CodeIndex['units'],
  ) {}

  /** H holds the file's templates by name, its own nodes under "", and M its WXS modules. */
  async compile(): Promise<string> {
    const file = this.open(this.path);
    const scripts: string[] = [];

    for (const [name, element] of file.scripts) {
      const target = file.targetOf(element);
      const text = element.children.filter((child) => typeof child === 'string').join('');
      const { code } = await compileViewScript({ path: this.path, text }, file.isWxml);
      const load = target
        ? `R[${this.link('viewScript', target)}]`
        : `D("",(require,exports,module)=>{(function(){${code}\n})()})`;

      scripts.push(`M[${quote(name)}]=${load}();`);
    }

    const definitions = [...file.definitions].map(([name, { children }]) =>
      this.printTemplate(file, name, children),
    );

    const body = [
      this.printTemplate(file, '', file.nodes),
      ...definitions,
      ...[...this.finders].map(([code, name]) => `const ${name}=${code};`),
    ].join('\n');

    return `const H=Object.create(null),M=Object.create(null);${scripts.join('')}
${declareHelpers(body)}${body}
return Object.assign(n=>H[n],{_:H,$:M});`;
  }

  open(path: string): TemplateFile {
    const file = this.files.get(path) ?? new TemplateFile(this.walker, path, this.units);

    this.files.set(path, file);

    return file;
  }

  /** A file's own templates come first. */
  finderFor(file: TemplateFile): string {
    const { path } = file;
    const own = path === this.path ? 'H[n]' : `G[${this.link('template', path)}]?._?.[n]`;
    const imports = [...file.importsFrom().toReversed(), ...this.importsOfIncludes(file)];
    const others = imports.map((target) => this.link('template', target));
    const code = `(n,S)=>${own}??$find(n,S,${quote(path)},[${others}])`;
    const name = this.finders.get(code) ?? `find${this.finders.size}`;

    this.finders.set(code, name);

    return name;
  }

  modulesOf({ path, scripts }: TemplateFile): [string, string][] {
    const table = () => (path === this.path ? 'M' : `G[${this.link('template', path)}]?.$?.`);

    return [...scripts.keys()].map((name) => [name, `${table()}[${quote(name)}]`]);
  }

  count(): number {
    if (this.steps >= ownSteps) {
      const used = sharedStepsUsed.get(this.walker) ?? 0;

      if (used >= sharedSteps) throw new RangeError('The template has too many nodes.');

      sharedStepsUsed.set(this.walker, used + 1);
    }

    return ++this.steps;
  }

  link(role: 'template' | 'viewScript', path: string): string {
    this.links[`${role}:${path}`] = path;

    return quote(path);
  }

  /** What the files import that this one always includes, the nearest first. */
  private importsOfIncludes(file: TemplateFile): string[] {
    const reached = new Set([file]);

    for (const includer of reached)
      for (const path of includer.fixedIncludes()) reached.add(this.open(path));

    return [...reached].slice(1).flatMap((included) => included.importsFrom());
  }

  private printTemplate(file: TemplateFile, name: string, nodes: MarkupNode[]): string {
    const children = printChildren(nodes, {
      linker: this,
      file,
      isWxml: file.isWxml,
      modules: new Map(this.modulesOf(file)),
      variables: new Map(),
      reads: new Set(),
      including: [],
      passed: [],
      slots: { id: 0, names: new Set() },
    });

    const self = quote(`${this.path}:${name}`);
    const guard = name && file.isWxml ? `if(S.includes(${self}))return;S=[...S,${self}];` : '';
    const start = name ? guard : 'W.setFnFilter(Q.A);';

    // Slot values that stand outside any element have no slot to come from.
    return `H[${quote(name)}]=(W,C,A,U,S=[],s0,t0)=>{${start}return{C:${children}}};`;
  }
}
