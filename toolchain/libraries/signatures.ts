const version = String.raw`(\d+\.\d+\.\d+(?:-[\w.]+)?)`;

/**
 * How a library that has been copied or bundled into a script names its version. `%` stands for the
 * version. A second pattern must occur in the same script too.
 */
const marks: [name: string, version: string, also?: RegExp][] = [
  ['lodash', String.raw`\bVERSION = '%'`, /__lodash_hash_undefined__/],
  ['lodash', String.raw`\.VERSION="%"`, /__lodash_hash_undefined__/],
  ['lodash', '="%",[^;]{0,300}Expected a function', /__lodash_hash_undefined__/],
  ['underscore', String.raw`//\s+Underscore\.js %`],
  ['moment', '//! version : %', /momentjs\.com/],
  ['moment', String.raw`\.version="%",[^;]{0,200}\.fn=`, /_isAMomentObject/],
  ['jquery', 'jQuery (?:JavaScript Library )?v%'],
  ['axios', '[/*]!? ?[Aa]xios v%'],
  ['vue', String.raw`\* (?:Vue\.js|vue) v%`],
  ['react', String.raw`@license React v%\s+\* react\.`],
  ['react-dom', String.raw`@license React v%\s+\* react-dom\.`],
  ['angular', String.raw`\bAngularJS v%`],
  ['bootstrap', String.raw`\* Bootstrap v%`],
  ['handlebars', String.raw`\bhandlebars v%`],
  ['dompurify', '@license DOMPurify %'],
  ['marked', String.raw`\* marked v%`],
  ['showdown', String.raw`/\*! showdown v %`],
  ['jsrsasign', String.raw`\bjsrsasign\([\w,]+\) %`],
  ['crypto-js', String.raw`\bCryptoJS v%`],
  ['socket.io-client', String.raw`\* Socket\.IO v%`],
  ['jszip', String.raw`\bJSZip v%`],
  ['chart.js', String.raw`\* Chart\.js v%`],
  ['swiper', String.raw`\* Swiper %`],
];

const signatures = marks.map(([name, mark, also]) => ({
  name,
  pattern: new RegExp(mark.replace('%', version)),
  also,
}));

export function librariesMarkedIn(script: string) {
  return signatures.flatMap(({ name, pattern, also }) => {
    const match = !also || also.test(script) ? pattern.exec(script) : null;

    return match?.[1] ? { name, version: match[1] } : [];
  });
}
