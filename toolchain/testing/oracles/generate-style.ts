const amounts = '0 1 2 3 31 100 250 750 -1 -2 -31 +3 .5 0.1 1.50 007 33.333 1e2';
const properties = 'width margin top border font transform background --gap --gap-3rpx';

/** A page's style sheet, and two that it may import. */
export function generateStyle(dice, folder: string) {
  const { pick, word, oneOf, some, chance } = dice;
  const gap = () => pick(['', ' ', ' ', '\n  ', '\r\n', ' /* 1rpx .a { */ ']);
  const slashes = () => (chance(8) ? pick(['//', '// ']) : '');
  const length = () => word(amounts) + word('rpx rpx rpx rpx px % em vw vh RPX');

  const term = () =>
    oneOf(
      length,
      length,
      () => `calc(${length()} ${word('+ -')} ${length()} * 2)`,
      () => `translate(${length()},${gap()}${length()})`,
      () => `var(--gap, ${length()})`,
      () => `${length()}/${length()}`,
      () => `linear-gradient(red ${length()}, #1a2 ${length()})`,
      () => pick(['"3rpx"', "'a; 1rpx }'", String.raw`"\e601"`, '"中"', 'solid', 'a3rpx', '#123']),
      () =>
        `url(${word('https://cdn.example/a.png "https://cdn.example/a-1rpx.png" "data:image/png;base64,1rpx+2rpx/A="')})`,
    );

  const declaration = () =>
    `${slashes()}${word(properties)}:${gap()}${some(1, 3, term).join(' ')}${chance(10) ? ' !important' : ''}`;
  const block = () => `{${gap()}${some(1, 3, declaration).join(`;${gap()}`)}${pick(['', ';'])}}`;
  const tag = () => word('view text page Page body scroll-view van-button wx-view');
  const name = () => word('.a .b-c .w-100rpx .page .A_1');

  const qualifier = () =>
    oneOf(
      name,
      name,
      () => word('#id #view :first-child :nth-child(2n+1) :nth-of-type(odd) ::after :before'),
      () => word('[disabled] [data-a="1rpx"] [type=view] [data-b=".a"]'),
      () => `:not(${oneOf(name, () => word('view text page van-button'))})`,
    );

  // wcsc refuses many other orders, and leaves a class after an id or a pseudo-class unscoped.
  const compound = () => oneOf(tag, name, () => tag() + name()) + some(0, 1, qualifier).join('');

  const selector = () => some(1, 3, compound).join(pick([' ', '>', ' > ', ' + ', '\n']));
  const rule = () => slashes() + some(1, 2, selector).join(`,${gap()}`) + gap() + block();

  const statement = () =>
    oneOf(
      rule,
      rule,
      rule,
      () => `@media (min-width: ${length()}) { ${rule()} }`,
      () => `@supports (top: ${length()}) { ${rule()} }`,
      () => `@${word('keyframes -webkit-keyframes')} k { from ${block()} 50.5%, to ${block()} }`,
    );

  function sheet(links: string[]): string {
    const next = () => (links.length > 0 && chance(30) ? `@import ${pick(links)};` : statement());

    return some(1, 5, next).join(pick(['\n', ' ']));
  }

  return {
    [`${folder}/page.wxss`]: sheet(['"one.wxss"', "'./sub/two.wxss'", `"/${folder}/one.wxss"`]),
    [`${folder}/one.wxss`]: sheet(['"sub/two.wxss"']),
    [`${folder}/sub/two.wxss`]: sheet([]),
  };
}
