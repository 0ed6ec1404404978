import { visitHtml } from './visit-html';
import { visitScriptFile } from './visit-script';
import { visitStyleFile } from './visit-style';
import { visitTemplate } from './visit-template';
import { visitUnit } from './visit-unit';
import { scriptFile, type Visit, type Walker } from './walker';

/** Visits everything that is queued, and whatever that leads to. */
export function walk(walker: Walker): void {
  const { project, findings } = walker;

  for (const path of project.paths.filter(project.isIncluded)) {
    if (scriptFile.test(path)) walker.enter(path, 'script', 'guessed');
  }

  for (const next of walker.visits()) {
    project.progress(next.path);

    try {
      visit(walker, next);
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;

      findings.add('tooDeep', { source: project.source(next.path), offset: 0 });
    }
  }

  project.progress(null);
}

function visit(walker: Walker, { path, role, reach }: Visit): void {
  // A script that is named as a picture or a template is shipped, so it has to be checked too.
  if (['data', 'template', 'style', 'html'].includes(role) && scriptFile.test(path)) {
    walker.enter(path, 'script', 'possible');
  }

  switch (role) {
    case 'component':
      visitUnit(walker, path, reach);
      break;
    case 'script':
    case 'viewScript':
      visitScriptFile(walker, path, role, reach);
      break;
    case 'template':
      visitTemplate(walker, path, reach);
      break;
    case 'style':
      visitStyleFile(walker, path, reach);
      break;
    case 'html':
      visitHtml(walker, path, reach);
      break;
    case 'data':
      walker.reached.add(path);
      break;
  }
}
