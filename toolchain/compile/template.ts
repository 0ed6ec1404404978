import type { SourceText } from '@/toolchain/findings/position';
import { withoutExtension } from '../source/paths';
import { readTags } from '../walk/template-tags';
import type { Walker } from '../walk/walker';
import type { CodeIndex } from './code-index';
import { translateTemplate } from './dialects/translate';
import { compileViewScript } from './script';

interface Diagnostic {
  level: string;
  message: string;
  startLine: number;
  startColumn: number;
}

const emptyTemplate = 'return () => undefined;';

/** Gives the body of a function that returns the template in the component engine's form. */
export async function compileTemplate(
  walker: Walker,
  source: SourceText,
  units: CodeIndex['units'],
): Promise<string> {
  const { TmplGroup } = await import('glass-easel-template-compiler');
  const group = new TmplGroup();
  const key = withoutExtension(source.path);

  try {
    const translated = translateTemplate(walker.project.dialect, source, units);
    const wxml = translated ?? quoteAttributes(source.text);
    const diagnostics: Diagnostic[] = group.addTmpl(key, breakLines(wxml));

    // Working programs give lesser diagnostics by the hundred, and now and then a fatal one.
    for (const { level, message, startLine, startColumn } of diagnostics) {
      if (level !== 'Fatal') continue;

      // A translation keeps the lines, but not the columns.
      const offset = offsetOf(source.text, startLine, translated ? 0 : startColumn);

      walker.findings.add('templateSyntax', { source, offset }, { detail: message });
    }

    for (const name of group.getInlineScriptModuleNames(key)) {
      const text = group.getInlineScript(key, name);
      const { code } = await compileViewScript({ path: source.path, text });

      group.setInlineScript(key, name, `(function(){${code}\n})()`);
    }

    const code = `return ${group.getTmplGenObject(key)};`;

    group.free();

    return code;
  } catch (error) {
    // The compiler has panicked, and holds on to the group, which therefore cannot be freed.
    walker.findings.add(
      'templateSyntax',
      { source, offset: 0 },
      { detail: String(error) },
      'error',
    );

    return emptyTemplate;
  }
}

/** WeChat reads `src=/a.png`, where the engine's compiler gives up at the slash. */
function quoteAttributes(text: string): string {
  const attributes = readTags(text).flatMap((tag) => [...tag.attributes]);
  let quoted = text;

  for (const [name, { value, offset }] of attributes.reverse()) {
    const start = offset + name.length + 1;
    const isBare = text.startsWith(`=${value}`, start - 1) && /^[^"'{\s]+$/.test(value);

    if (isBare) quoted = `${quoted.slice(0, start)}"${value}"${quoted.slice(start + value.length)}`;
  }

  return quoted;
}

/** In a `<text>`, a written `\n` is a line break. In data it stays what it is. */
function breakLines(template: string): string {
  return template.replace(
    /(<text\b[^<>]*>)([^<]+)/g,
    (_whole, tag: string, content: string) =>
      tag +
      content.replace(/\{\{[\s\S]*?(?:\}\}|$)|\\n/g, (found) =>
        found === '\\n' ? '{{"\\n"}}' : found,
      ),
  );
}

function offsetOf(text: string, line: number, column: number): number {
  return text.split('\n', line).reduce((sum, { length }) => sum + length + 1, column);
}
