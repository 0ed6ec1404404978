import { visitHtml } from './visit-html';
import { visitScriptFile } from './visit-script';
import { visitStyleFile } from './visit-style';
import { visitTemplate } from './visit-template';
import { visitUnit } from './visit-unit';
import type { Visit, Walker } from './walker';

/** Visits everything that is queued, and whatever that leads to. */
export function walk(walker: Walker): void {
  const { project, findings } = walker;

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
