// Pure functions only: the runtime imports this file in the browser, for inline styles.

/** URLs and strings are matched too, so that what stands inside them is passed over. */
const length =
  /url\([^)]*\)|"[^"]*"|'[^']*'|(?<![\w.#-])([+-]?(?:\d+\.?\d*|\.\d+))(rpx|vh)(?![\w-])/gi;

const designWidth = 750;

/** The screen is 750rpx wide, and 100vh is a page's height without the bars around it. */
export function convertUnits(value: string): string {
  return value.replace(length, (whole, amount?: string, unit?: string) => {
    if (!amount || !unit) return whole;
    if (unit.toLowerCase() === 'vh') return `${amount}cqh`;

    // Rounded towards zero, so that columns which add up to 750rpx never wrap.
    return `${Math.trunc((Number(amount) * 1e7) / designWidth) / 1e5}vw`;
  });
}
