// Pure functions only: the runtime imports this file in the browser.

/** URLs and strings are matched too, so that what stands inside them is passed over. */
const passedOver = /url\((?:"[^"]*"|'[^']*'|[^)]*)\)|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;
const length = new RegExp(
  `${passedOver}|--[\\w-]*|#\\w*|[a-zA-Z_]\\w*|([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(rpx|[vV][hH])(?!\\w)`,
  'g',
);

const compiledRpx = /\/\*([^*]+)rpx\*\/-?[\d.]+vw/g;
const designWidth = 750;

export interface Display {
  width: number;
  /** What a length becomes that would round to nothing. */
  hairline: number;
}

/** The screen is 750rpx wide. Lengths are whole pixels, rounded down. */
function rpxToPixels(amount: number, { width, hairline }: Display): number {
  if (amount === 0) return 0;

  return Math.floor((amount / designWidth) * width + 1e-4) || hairline;
}

/** 100vh is a page's height without the bars around it. */
function replaceLengths(value: string, printRpx: (amount: number) => string): string {
  return value.replace(length, (whole, amount?: string, unit?: string) => {
    if (!amount) return whole;

    return unit === 'rpx' ? printRpx(Number(amount)) : `${amount}cqh`;
  });
}

/** For a value that the program gives as it runs. */
export function resolveUnits(value: string, display: Display): string {
  return replaceLengths(value, (amount) => `${rpxToPixels(amount, display)}px`);
}

/** For a style sheet. The result is valid CSS, and notes each rpx for the device to round. */
export function compileUnits(value: string): string {
  return replaceLengths(
    value,
    (amount) => `/*${amount}rpx*/${Math.trunc((amount * 1e7) / designWidth) / 1e5}vw`,
  );
}

export function resolveCompiledUnits(css: string, display: Display): string {
  return css.replace(compiledRpx, (_length, amount) => `${rpxToPixels(Number(amount), display)}px`);
}
