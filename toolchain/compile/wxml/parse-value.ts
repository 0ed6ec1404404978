import { decodeHTMLStrict } from 'entities/decode';
import { unescapeAttribute, unescapeJavaScript, unescapeText } from './escapes';
import { type Expression, ExpressionError, ExpressionParser, literal } from './parse-expression';

export interface ValueSyntax {
  /** False in a template that was translated from another dialect. */
  isWxml: boolean;
  place: 'text' | 'attribute' | 'data';
  /** `offset` is that of the `{{`. */
  report(detail: string, offset: number): void;
}

/** Reads a text or an attribute's value. An expression that cannot be read gives nothing. */
export function parseValue(written: string, { isWxml, place, report }: ValueSyntax): Expression {
  const text = isWxml && place !== 'text' ? unescapeAttribute(written) : written;
  const operands: Expression[] = [];
  let position = 0;

  while (position < text.length) {
    const found = text.indexOf('{{', position);
    const opening = found === -1 ? text.length : found;
    const plain = text.slice(position, opening);

    if (plain) operands.push(literal(decodeHTMLStrict(isWxml ? unescapeText(plain) : plain)));
    if (found === -1) break;

    try {
      const unescapeString = isWxml ? unescapeText : unescapeJavaScript;
      const parser = new ExpressionParser(text, opening + '{{'.length, unescapeString);
      const { expression, end } = parser.readBinding(place === 'data');

      if (expression) operands.push(expression);

      position = end;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;

      const closing = text.indexOf('}}', opening);

      report(error.message, opening);
      position = closing === -1 ? text.length : closing + '}}'.length;
    }
  }

  return operands.length > 1 ? { kind: 'joined', operands } : (operands[0] ?? literal(''));
}
