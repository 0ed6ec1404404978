import { isBuiltin } from 'node:module';
import { codeExtensions } from '../bundle/select';
import type { FindingCode } from '../findings/catalog';
import type { Project } from '../project/project';
import type { Severity } from '../report';
import { ancestorsOf, extensionOf, folderOf, joinPath } from '../source/paths';
import type { Reference } from './reference';
import { packageNameOf, type Resolver, type Role } from './resolve';

const missingCodes: Record<Role, FindingCode> = {
  script: 'moduleMissing',
  viewScript: 'moduleMissing',
  component: 'componentMissing',
  template: 'templateMissing',
  style: 'styleMissing',
  asset: 'assetMissing',
};

/** Says why a reference leads nowhere, as exactly as the files allow. */
export class MissingFiles {
  /** The npm packages that `useExtendedLib` asks WeChat for. */
  readonly extendedLibraries = new Set<string>();

  private readonly reportedPackages = new Set<string>();
  private readonly folders: Set<string>;

  constructor(
    private readonly project: Project,
    private readonly resolver: Resolver,
  ) {
    this.folders = new Set([...new Set(project.paths.map(folderOf))].flatMap(ancestorsOf));
  }

  report(reference: Reference, severity: Severity): void {
    const { findings } = this.project;
    const { role, request, place } = reference;
    const path = this.resolver.resolveIgnoringCase(role, request, place.source.path);
    const name = this.findAbsentPackage(reference);

    if (path) {
      findings.add('wrongCase', place, { request, path }, severity);
    } else if (role === 'script' && isBuiltin(request)) {
      findings.add('nodeModule', place, { request }, severity);
    } else if (name) {
      // One finding says it all, where hundreds of pages use the same component library.
      if ([severity, 'error'].some((level) => this.reportedPackages.has(`${level} ${name}`)))
        return;

      const code = this.extendedLibraries.has(name) ? 'extendedLibMissing' : 'packageMissing';

      this.reportedPackages.add(`${severity} ${name}`);
      findings.add(code, place, { name }, severity);
    } else {
      findings.add(missingCodes[role], place, { request }, severity);
    }
  }

  private findAbsentPackage({ role, request, place }: Reference): string | undefined {
    const name = packageNameOf(request);

    if (!name || role === 'asset' || this.project.kind === 'web') return undefined;

    const folders = ancestorsOf(folderOf(place.source.path));

    const isInstalled = folders.some(
      (above) =>
        this.folders.has(joinPath(above, 'miniprogram_npm', name)) ||
        this.project.packageJson(joinPath(above, 'node_modules', name)),
    );

    if (isInstalled) return undefined;

    const isDependency = folders.some(
      (above) => this.project.packageJson(above)?.get('dependencies').get(name).isSet,
    );

    if (isDependency || request.includes('miniprogram_npm/')) return name;

    const looksLocal =
      request.startsWith('.') ||
      codeExtensions.has(extensionOf(name)) ||
      (role !== 'script' && !request.includes('/')) ||
      folders.some((above) => this.folders.has(joinPath(above, name)));

    return looksLocal ? undefined : name;
  }
}
