import type { Project } from '../project/project';
import type { JsonField } from '../source/json-field';
import { isWithin, joinPath } from '../source/paths';

export interface PackageSpec {
  name: string;
  /** A folder or, in a game, a single script. Empty for the main package. */
  root: string;
  independent: boolean;
}

export interface Subpackage extends PackageSpec {
  config: JsonField;
}

export const mainPackage: PackageSpec = { name: 'main', root: '', independent: false };

export function packageOf(path: string, subpackages: Subpackage[]): PackageSpec {
  return subpackages.find(({ root }) => isWithin(path, root)) ?? mainPackage;
}

export function readSubpackages(project: Project, config: JsonField): Subpackage[] {
  const { findings } = project;
  const lower = config.get('subpackages', ['subPackages']);
  const camel = config.get('subPackages', ['subpackages']);
  const subpackages: Subpackage[] = [];

  if (lower.items().length > 0 && camel.items().length > 0) {
    findings.add('subpackagesTwice', camel.place);
  }

  for (const item of [...lower.items(), ...camel.items()]) {
    const subpackage = item.expect('object') && readSubpackage(project, item);
    if (!subpackage) continue;

    const { name, root } = subpackage;
    const other = subpackages.find(
      (known) => isWithin(root, known.root) || isWithin(known.root, root),
    );

    if (other) {
      findings.add('subpackageOverlap', item.get('root').place, { root, other: other.root });
      continue;
    }

    if (subpackages.some((known) => known.name === name)) {
      findings.add('subpackageNameTaken', item.get('name').place, { name });
    }

    subpackages.push(subpackage);
  }

  return subpackages;
}

function readSubpackage(project: Project, config: JsonField): Subpackage | null {
  const rootField = config.get('root');
  const written = rootField.requiredString();
  if (written === null) return null;

  let root = joinPath(written);

  if (root === '' || isWithin(root, '..') || (project.kind !== 'game' && project.has(root))) {
    project.findings.add('subpackageRootInvalid', rootField.place, { root: written });
    return null;
  }

  if (project.kind === 'game' && root.endsWith('.js')) {
    root = project.find(root.slice(0, -3), project.scriptExtensions) ?? root;
  }

  return {
    name: config.get('name').string() || root,
    root,
    independent: config.get('independent').boolean(),
    config,
  };
}
