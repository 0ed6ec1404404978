import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { SourcePosition, SourceText } from '@/toolchain/findings/position';
import type { FindingList } from '../findings/list';
import { maxJsonDepth } from '../limits';
import type { Severity } from '../report';
import { JsonField } from './json-field';

export interface JsonProblem {
  code: 'jsonEmpty' | 'jsonSyntax' | 'tooDeep';
  offset: number;
  problem: string;
}

/** Accepts comments and trailing commas. */
export function parseJson(text: string): Node | JsonProblem {
  const tooDeepAt = findExcessiveNesting(text);
  if (tooDeepAt !== null) return { code: 'tooDeep', offset: tooDeepAt, problem: '' };

  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;

  if (first) {
    return { code: 'jsonSyntax', offset: first.offset, problem: printParseErrorCode(first.error) };
  }

  return root ?? { code: 'jsonEmpty', offset: 0, problem: '' };
}

/** Nothing but white space and comments. */
export function isBlankJson(text: string): boolean {
  const scanner = createScanner(text, true);

  scanner.scan();
  return scanner.getTokenOffset() >= text.length;
}

/** Reports what is wrong and gives null, unless the file holds a JSON object. */
export function readConfig(
  source: SourceText,
  findings: FindingList,
  severity: Severity = 'error',
): JsonField | null {
  const parsed = parseJson(source.text);

  if ('problem' in parsed) {
    reportJsonProblem(source, parsed, findings, severity);
    return null;
  }

  const config = new JsonField({ source, findings, severity }, parsed, '', parsed.offset);

  return config.expect('object') ? config : null;
}

export function reportJsonProblem(
  source: SourceText,
  { code, offset, problem }: JsonProblem,
  findings: FindingList,
  severity: Severity,
): void {
  const place: SourcePosition = { source, offset };
  const column = offset - source.text.slice(0, offset).lastIndexOf('\n');

  findings.add(code, place, code === 'jsonSyntax' ? { problem, column } : {}, severity);
}

/** Strict JSON without white space. Numbers keep their digits, which `JSON.parse` would round. */
export function printJson(node: Node, text: string): string {
  const children = (node.children ?? []).map((child) => printJson(child, text));

  switch (node.type) {
    case 'object':
      return `{${children.join(',')}}`;
    case 'array':
      return `[${children.join(',')}]`;
    case 'property':
      return children.join(':');
    case 'string':
      return JSON.stringify(node.value);
    default:
      return text.slice(node.offset, node.offset + node.length);
  }
}

function findExcessiveNesting(text: string): number | null {
  const scanner = createScanner(text, true);
  let depth = 0;

  while (scanner.getPosition() < text.length) {
    scanner.scan();

    const first = text[scanner.getTokenOffset()];

    if (first === '{' || first === '[') depth += 1;
    if (first === '}' || first === ']') depth -= 1;
    if (depth > maxJsonDepth) return scanner.getTokenOffset();
  }

  return null;
}
