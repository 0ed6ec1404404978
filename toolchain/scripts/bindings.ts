import { analyze } from 'eslint-scope';
import type { Node } from 'oxc-parser';
import { runtimeKeys, type SyntaxTree } from './parse';

export interface Binding {
  name: string;
  /** True when the script does not declare the name. */
  isGlobal: boolean;
  /** The identifiers that declare it or are assigned to. */
  targets: Set<Node>;
  reads: Node[];
}

/** Ties each identifier that names a variable to that variable. */
export class Bindings {
  private readonly byIdentifier = new Map<Node, Binding>();
  private readonly globals = new Map<string, Binding>();

  constructor({ program, nodes }: SyntaxTree) {
    // The tree is ESTree with TypeScript's nodes added, which `runtimeKeys` describes.
    const { scopes } = analyze(program as unknown as Parameters<typeof analyze>[0], {
      ecmaVersion: 2026,
      sourceType: 'module',
      ignoreEval: true,
      optimistic: true,
      childVisitorKeys: runtimeKeys,
    });

    for (const variable of scopes.flatMap((scope) => scope.variables)) {
      const declarations = variable.identifiers as Node[];
      const isAmbient = declarations.length > 0 && declarations.every(isOnlyDeclared);
      const binding = isAmbient ? this.global(variable.name) : createBinding(variable.name, false);

      for (const identifier of declarations) {
        this.byIdentifier.set(identifier, binding);
        if (!isAmbient) binding.targets.add(identifier);
      }

      for (const reference of variable.references) {
        this.record(binding, reference.identifier as Node, reference.isWrite());
      }
    }

    this.declareTypeScriptNames(nodes);

    for (const reference of scopes[0]?.through ?? []) {
      const { identifier } = reference;

      this.record(this.global(identifier.name), identifier as Node, reference.isWrite());
    }
  }

  /** Undefined for an identifier that is no variable, such as a property's name. */
  of(identifier: Node): Binding | undefined {
    return this.byIdentifier.get(identifier);
  }

  private record(binding: Binding, identifier: Node, isWrite: boolean): void {
    this.byIdentifier.set(identifier, binding);

    if (isWrite) {
      binding.targets.add(identifier);
    } else {
      binding.reads.push(identifier);
    }
  }

  /** The scope analyser knows only JavaScript, so it takes these names for globals. */
  private declareTypeScriptNames(nodes: Node[]): void {
    for (const node of nodes) {
      const declares =
        node.type === 'TSImportEqualsDeclaration' ||
        ((node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration') &&
          !node.declare);

      if (declares && node.id.type === 'Identifier') {
        this.globals.set(node.id.name, createBinding(node.id.name, false));
      }
    }
  }

  private global(name: string): Binding {
    const binding = this.globals.get(name) ?? createBinding(name, true);

    this.globals.set(name, binding);
    return binding;
  }
}

function createBinding(name: string, isGlobal: boolean): Binding {
  return { name, isGlobal, targets: new Set(), reads: [] };
}

/** `declare const wx: any` describes a global and makes no variable. */
function isOnlyDeclared(identifier: Node): boolean {
  const declaration = identifier.parent?.parent;

  return declaration?.type === 'VariableDeclaration' && declaration.declare === true;
}
