import { FatalFinding } from './findings/create';
import { FindingList } from './findings/list';
import { displayRoot, locateProgram, peekConfig, type Selection } from './project/locate';
import { readManifest } from './project/manifest';
import type { Screening } from './report';
import { openTree } from './source/open';
import { joinPath } from './source/paths';

/** The quick part of the checks: is this a sound archive with exactly one program in it? */
export async function screenArchive(path: string, selection: Selection = {}): Promise<Screening> {
  try {
    const tree = await openTree(path);
    const candidate = locateProgram(tree, selection);
    const manifestFile = joinPath(candidate.root, 'manifest.json');
    const { version } = readManifest(
      tree.has(manifestFile) ? peekConfig(tree, manifestFile) : null,
      new FindingList(),
    );

    return {
      ok: true,
      kind: candidate.kind,
      root: displayRoot(candidate.root),
      declaredVersion: version,
    };
  } catch (error) {
    if (!(error instanceof FatalFinding)) throw error;

    return { ok: false, finding: error.finding, choices: error.choices };
  }
}
