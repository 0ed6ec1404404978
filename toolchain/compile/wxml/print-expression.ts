import type { Entry, Expression } from './parse-expression';

/** An expression as code. In it, A is the data and U tells what has changed in that. */
export interface Printed {
  value: string;
  /** Gives true, a tree of the changed fields, or undefined. Absent if it never changes. */
  changes?: string;
  /** Gives its path in the data, for `model:`. */
  path?: () => string;
  /** It comes from a WXS module. */
  isScript?: boolean;
}

export interface Scope {
  isWxml: boolean;
  /** WXS modules, which hide every other name. */
  modules: ReadonlyMap<string, string>;
  /** The items and indexes of loops, and the values of slots. */
  variables: ReadonlyMap<string, Printed>;
  /** Collects the `changes` of every name that is read. */
  reads: Set<string>;
}

export const quote = (text: string) => JSON.stringify(text);

export function printExpression(expression: Expression, scope: Scope): Printed {
  const print = (operand: Expression) => printExpression(operand, scope);

  switch (expression.kind) {
    case 'literal':
      return { value: expression.code };
    case 'name':
      return printName(expression.name, scope);
    case 'member':
      return printMember(print(expression.object), print(expression.key), scope);
    case 'call':
      return printCall(expression.callee, expression.operands.map(print), scope);
    case 'operation':
      return printOperation(expression.operator, expression.operands.map(print));
    case 'object':
      return printObject(expression.entries, scope);
    case 'array': {
      const items = expression.items.map(({ isSpread, value }) => {
        const item = print(value);

        return isSpread ? { ...item, value: `...[].concat(${item.value}??[])` } : item;
      });

      return { value: `[${valuesOf(items)}]`, changes: anyChange(items) };
    }
    case 'joined': {
      const parts = expression.operands.map(print);

      return { value: `(${parts.map(printText).join('+')})`, changes: anyChange(parts) };
    }
  }
}

export function printText({ value }: Printed): string {
  return value.startsWith('"') ? value : `Y(${value})`;
}

const valuesOf = (parts: Printed[]) => parts.map(({ value }) => value);

function anyChange(parts: Pick<Printed, 'changes'>[]): string | undefined {
  const changes = new Set(parts.flatMap((part) => part.changes ?? []));

  return changes.size > 0 ? `((${[...changes].join('||')})&&true)` : undefined;
}

function printName(name: string, { modules, variables, reads }: Scope): Printed {
  const module = modules.get(name);

  if (module) return { value: module, isScript: true };

  const isInherited = [String, Number, Array].some(({ prototype }) => name in prototype);
  const printed = variables.get(name) ?? {
    value: isInherited && name !== 'length' ? `$own(A,${quote(name)})` : `A[${quote(name)}]`,
    changes: `Z(U,${quote(name)})`,
    path: () => `[${quote(name)}]`,
  };

  if (printed.changes) reads.add(printed.changes);

  return printed;
}

function printMember(object: Printed, key: Printed, { isWxml }: Scope): Printed {
  const { isScript, path } = object;
  const isName = /^"\D/.test(key.value);

  // A list grows when an item is set beyond its end.
  const within =
    key.value === '"length"'
      ? anyChange([object])
      : object.changes &&
        `Z(${isName ? object.changes : `$spliced(${object.changes})`},${key.value})`;

  return {
    value: isWxml
      ? `$field(${object.value},${key.value}${isScript ? ',1' : ''})`
      : `X(${object.value})[${key.value}]`,
    changes: key.changes ? anyChange([key, object]) : within,
    path: path && (() => `${path()}?.concat([${key.value}])`),
    isScript,
  };
}

/** WXML calls the functions of WXS, and no others. */
function printCall(written: Expression, operands: Printed[], scope: Scope): Printed {
  // A method may read any field of its object.
  const reads = new Set<string>();
  const { value, isScript } = printExpression(written, { ...scope, reads });
  const changes = anyChange([...operands, ...[...reads].map((read) => ({ changes: read }))]);

  for (const read of reads) scope.reads.add(read);

  if (!scope.isWxml) return { value: `P(${value})(${valuesOf(operands)})`, changes };
  if (!isScript) return { value: 'undefined' };

  return { value: `$call(${value},[${valuesOf(operands)}])`, changes, isScript };
}

function printOperation(operator: string, operands: Printed[]): Printed {
  const [first, second, third] = valuesOf(operands);
  const changes = anyChange(operands);

  if (operator === '?') {
    const pathOf = (index: number) => operands[index]?.path?.() ?? 'null';

    return {
      value: `(${first}?${second}:${third})`,
      changes,
      path: () => `(${first}?${pathOf(1)}:${pathOf(2)})`,
    };
  }

  if (second !== undefined) return { value: `(${first} ${operator} ${second})`, changes };

  // WeChat subtracts from zero, and so never gives -0.
  return { value: `(${operator === '-' ? '0-' : operator} ${first})`, changes };
}

function printObject(entries: Entry[], scope: Scope): Printed {
  const parts = entries.map(({ key, value: written }) => {
    const { value, changes } = printExpression(written, scope);

    return key === undefined
      ? { value, field: `...${value}`, changes: changes && `$spliced(${changes})` }
      : {
          value,
          field: `[${quote(key)}]:${value}`,
          changes: changes && `{[${quote(key)}]:${changes}}`,
        };
  });

  const fields = parts.map(({ field }) => field);
  const changed = parts.flatMap(({ changes }) => changes ?? []);
  const changes = changed.length > 0 ? `$union([${changed}])` : undefined;
  const [first, second] = parts;

  if (!scope.isWxml || !first || !entries[0]?.isSpread) return { value: `({${fields}})`, changes };
  if (!second) return { value: `(${first.value})`, changes };

  return { value: `({...$merge(${first.value},{${second.field}}),${fields.slice(2)}})`, changes };
}
