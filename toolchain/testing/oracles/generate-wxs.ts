export const escapes = String.raw`\n \t \r \\ \d \" \' \x41 \u0041 \0 \b \/ \. \\n \\\\`.split(' ');

const members = 'a b id list length constructor link keys size includes name';
const patterns = String.raw`^\d+$ \s \w\b [a-c]+ \B(?=(\d{3})+$) \. ^-?\d+(\.\d+)?$ \\d`;
const textMethods =
  'charAt(0) charCodeAt(0) slice(1) split(",") trim() toUpperCase() indexOf("a") substring(2,0) concat(1)';

/** A module that exports the functions `f` and `g`, the value `v`, and `deep.f`. */
export function generateWxs(dice, required?: string): string {
  const { pick, word, oneOf, some } = dice;

  function text() {
    const quote = pick(["'", '"']);

    return (
      quote +
      some(0, 3, () => pick([word('a b 12 , 中 & { }} //'), pick(escapes)])).join('') +
      quote
    );
  }

  function value(depth: number): string {
    const next = () => value(depth - 1);
    const held = () => `(${next()} || ${word('y [] "s"')} || 1)`;

    if (depth <= 0) return oneOf(text, () => word('x x x y y table 0 1 2.5 true null undefined'));

    return oneOf(
      () => `(${next()} ${word('+ - * % === == != < >= && || & >>>')} ${next()})`,
      () => `(${word('! - typeof ~')} ${next()})`,
      () => `(${next()} ? ${next()} : ${next()})`,
      () => `[${some(0, 3, next)}]`,
      () => `({ a: ${next()}, ${word('b "b-c" link')}: ${next()} })`,
      () => `${held()}.${word(members)}`,
      () =>
        `${held()}[${oneOf(next, () => word('0 1 "0" "1" "a" "length" "constructor" "fill"'))}]`,
      () => `("" + ${next()}).${word(textMethods)}`,
      () =>
        `[${some(1, 3, next)}].${word('join("-") reverse() indexOf(1) toString() concat(x) slice(1)')}`,
      () => `getRegExp('${word(patterns)}').test(${next()})`,
      () => `("" + ${next()}).replace(getRegExp('${word(patterns)}', 'g'), ${text()})`,
      () => `JSON.stringify(${next()})`,
      () => `JSON.parse('{"a":[1,null],"1":2}')[${word('"a" 1 "1"')}]`,
      () => `${word('parseInt parseFloat isNaN Math.round encodeURIComponent')}(${next()})`,
      () => `getDate(${word('0 86400000')}).${word('getUTCDate() toISOString() constructor')}`,
      () => word('arguments.length arguments[0] (1.255).toFixed(2) [twice] twice.constructor'),
      () => `twice(${next()})`,
      () => value(0),
    );
  }

  const statement = () =>
    oneOf(
      () => `if (${value(1)}) return ${value(2)};`,
      () => `if (x && x.constructor === 'Array') x.${word('push(9) reverse() pop()')};`,
      () => `if (x && x.constructor === 'Object') x.a = ${value(1)};`,
      () => `for (var i = 0; i < 2; i++) y = ${value(1)};`,
      () => `switch (typeof x) { case 'number': y = ${value(1)}; break; default: y = 1 }`,
      () => `var seen = {}; seen[1] = x\nseen['b'] = y\ny = [seen[${word('1 "1" "b"')}]];`,
      () => "// it's a \\d comment\n",
    );

  const body = () => `function (x, y) { ${some(0, 2, statement).join('\n')} return ${value(2)}; }`;

  return `var x = 3, y = 'top', table = { '1': 'one', a: [1, 2] };
function twice(value) { return [value, value]; }
module.exports = {
  f: ${body()},
  g: ${required ? `require('${required}').f` : body()},
  v: ${oneOf(
    text,
    () => 'table',
    () => '[1, "two"]',
  )},
  deep: { f: ${body()} },
};`;
}
