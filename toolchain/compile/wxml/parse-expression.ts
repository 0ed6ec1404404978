export type Expression =
  | { kind: 'literal'; code: string }
  | { kind: 'name'; name: string }
  | { kind: 'member'; object: Expression; key: Expression }
  | { kind: 'call'; callee: Expression; operands: Expression[] }
  | { kind: 'operation'; operator: string; operands: Expression[] }
  | { kind: 'array'; items: Entry[] }
  | { kind: 'object'; entries: Entry[] }
  /** Text and expressions, one after the other. */
  | { kind: 'joined'; operands: Expression[] };

export interface Entry {
  key?: string;
  isSpread?: boolean;
  value: Expression;
}

export class ExpressionError extends Error {}

const token =
  /(?:\s|\/\*[\s\S]*?\*\/)*("(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{ID_Start}_$][\p{ID_Continue}$]*|\.{3}|[=!]==?|>>>?|<<|[<>]=|&&|\|\||\?\?|\S|$)/iuy;

const word = /^[\p{ID_Start}_$]/u;
const quoted = /^["']./s;
const constants = ['true', 'false', 'null', 'undefined'];

/** Loosest first. */
const binaryLevels = '?? ||,&&,|,^,&,== != === !==,< > <= >=,<< >> >>>,+ -,* / %'.split(',');
const precedence = new Map(
  binaryLevels.flatMap((level, index) => level.split(' ').map((sign) => [sign, index] as const)),
);

export function literal(value: string | boolean): Expression {
  return { kind: 'literal', code: JSON.stringify(value) };
}

/**
 * Reads what stands between `{{` and `}}`. A JavaScript parser would not do: `class` and `new` are
 * names here, `a: 1, b` is an object, and the end is not known ahead.
 */
export class ExpressionParser {
  /** The token that comes next, and where it starts. */
  private next = '';
  private start = 0;

  constructor(
    private readonly text: string,
    private end: number,
    private readonly unescapeString: (text: string) => string,
  ) {
    this.take();
  }

  /** `isData`: a lone name is short for an object too, as in a template's `data`. */
  readBinding(isData: boolean): { expression: Expression | null; end: number } {
    const following = this.peek();
    const isKey = word.test(this.next) || quoted.test(this.next);
    const isObject =
      this.next === '...' ||
      (isKey && (following === ':' || following === ',' || (isData && following === '}')));

    const expression: Expression | null =
      this.next === '}'
        ? null
        : isObject
          ? { kind: 'object', entries: this.readList('}', () => this.readField()) }
          : this.readConditional();

    if (!this.text.startsWith('}}', this.start)) this.fail();

    return { expression, end: this.start + '}}'.length };
  }

  private readConditional(): Expression {
    const test = this.readBinary(0);

    if (!this.skip('?')) return test;

    const chosen = this.closedBy(':', this.readConditional());

    return { kind: 'operation', operator: '?', operands: [test, chosen, this.readConditional()] };
  }

  private readBinary(loosest: number): Expression {
    let left = this.readUnary();

    while (true) {
      const level = precedence.get(this.next) ?? -1;

      if (level < loosest) return left;

      const operator = this.take();

      left = { kind: 'operation', operator, operands: [left, this.readBinary(level + 1)] };
    }
  }

  private readUnary(): Expression {
    const isWordOperator = /^(typeof|void)$/.test(this.next) && /^[\w$("']/.test(this.peek());

    if (isWordOperator || /^[-+!~]$/.test(this.next))
      return { kind: 'operation', operator: this.take(), operands: [this.readUnary()] };

    let object = this.readPrimary();

    while (true) {
      if (this.skip('.')) {
        object = { kind: 'member', object, key: literal(this.readWord()) };
      } else if (this.skip('[')) {
        object = { kind: 'member', object, key: this.closedBy(']', this.readConditional()) };
      } else if (this.skip('(')) {
        const operands = this.readList(')', () => this.readConditional());

        object = this.closedBy(')', { kind: 'call', callee: object, operands });
      } else {
        return object;
      }
    }
  }

  private readPrimary(): Expression {
    if (this.skip('(')) return this.closedBy(')', this.readConditional());

    if (this.skip('[')) {
      const readItem = () => ({ isSpread: this.skip('...'), value: this.readConditional() });

      return this.closedBy(']', { kind: 'array', items: this.readList(']', readItem) });
    }

    if (this.skip('{')) {
      const entries = this.readList('}', () => this.readField());

      return this.closedBy('}', { kind: 'object', entries });
    }

    if (quoted.test(this.next)) return literal(this.readString());
    if (constants.includes(this.next)) return { kind: 'literal', code: this.take() };
    if (!/^\.?\d/.test(this.next)) return { kind: 'name', name: this.readWord() };

    const number = Number(this.take().replace(/^0([0-7]+)$/, '0o$1'));

    return { kind: 'literal', code: String(number) };
  }

  private readField(): Entry {
    if (this.skip('...')) return { isSpread: true, value: this.readConditional() };

    const key = quoted.test(this.next) ? this.readString() : this.readWord();

    return { key, value: this.skip(':') ? this.readConditional() : { kind: 'name', name: key } };
  }

  private readList<Item>(closing: string, readItem: () => Item): Item[] {
    const items: Item[] = [];

    while (this.next !== closing) {
      items.push(readItem());

      if (!this.skip(',')) break;
    }

    return items;
  }

  private readString(): string {
    return this.unescapeString(this.take().slice(1, -1));
  }

  private readWord(): string {
    return word.test(this.next) ? this.take() : this.fail();
  }

  private closedBy(closing: string, expression: Expression): Expression {
    return this.skip(closing) ? expression : this.fail();
  }

  private skip(wanted: string): boolean {
    return this.next === wanted && Boolean(this.take());
  }

  private peek(): string {
    token.lastIndex = this.end;

    return token.exec(this.text)?.[1] ?? '';
  }

  private take(): string {
    const taken = this.next;

    this.next = this.peek();
    this.end = token.lastIndex;
    this.start = this.end - this.next.length;

    return taken;
  }

  private fail(): never {
    throw new ExpressionError(
      this.next ? `unexpected \`${this.next}\` in an expression` : 'an expression has no `}}`',
    );
  }
}
