import { visit } from 'jsonc-parser';
import type { SourceText } from '@/toolchain/findings/position';
import { isProgramText } from '../bundle/normalise';
import type { Project } from '../project/project';
import { decodeText } from '../source/decode';
import { parseJson, reportJsonProblem } from '../source/json';
import { findAssignedSecrets, findTokens } from './secrets';
import type { Usage } from './usage';

const plainText = /\.(txt|xml|csv|md|ini|ya?ml|pem|key|properties)$/i;
const script = /\.([cm]?js|ts|wxs|sjs|html?)$/i;

/** Looks for secrets in all text that is shipped, and for hosts in its JSON. */
export function checkPackedText(project: Project, paths: string[], usage: Usage): void {
  const { findings } = project;

  for (const path of paths) {
    const source = readText(project, path);
    if (!source) continue;

    findTokens(source, findings);

    if (!script.test(path)) findAssignedSecrets(source, findings);
    if (path.endsWith('.json')) checkJson(project, source, usage);
  }
}

function readText(project: Project, path: string): SourceText | null {
  if (/\.json$/i.test(path) || isProgramText(project, path)) return project.source(path);

  return plainText.test(path) ? { path, text: decodeText(path, project.bytes(path)).text } : null;
}

function checkJson({ findings }: Project, source: SourceText, usage: Usage): void {
  const parsed = parseJson(source.text);

  if ('problem' in parsed) {
    // A configuration file has been reported as an error by now, and is not reported twice.
    if (parsed.code !== 'jsonEmpty') reportJsonProblem(source, parsed, findings, 'warning');
    return;
  }

  visit(source.text, {
    onLiteralValue(value, offset, _length, _line, _column, getPath) {
      const isAddress = typeof value === 'string' && value.includes('://');

      // A schema is for editors, and the program never fetches it.
      if (isAddress && getPath().at(-1) !== '$schema') usage.noteString(value, { source, offset });
    },
  });
}
