import { isTooling } from '../project/tooling';
import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import { localFileOf } from '../walk/visit-template';
import type { Walker } from '../walk/walker';
import type { Structure } from './shared-settings';

export function readWebBundle(walker: Walker, manifest: JsonField): Structure {
  const { project, findings } = walker;
  const field = manifest.get('entry');
  const written = field.string() || 'index.html';
  const entry = joinPath(localFileOf(written) ?? written);
  const paths = project.paths.filter((path) => !isTooling(path));
  const otherPages = paths.filter((path) => /\.html?$/i.test(path) && path !== entry);

  if (project.has(entry)) {
    walker.enter(entry, 'html');
  } else {
    findings.add('entryMissing', field.place, { path: written });
  }

  // A page can load any file by a URL that it computes, as every bundler's chunk loader does.
  for (const path of otherPages) walker.enter(path, 'html', 'possible');
  for (const path of paths.filter((name) => name.endsWith('.css')))
    walker.enter(path, 'style', 'guessed');
  walker.guess('');

  return { entry, pages: [entry, ...otherPages] };
}
