// Holds what runs on devices to the oldest engines that docs/container.md promises. esbuild lowers
// syntax, but knows nothing of APIs and CSS features, so those are looked up by name in MDN's data.
import { createRequire } from 'node:module';
import { parseSync, Visitor } from 'oxc-parser';
import postcss from 'postcss';
import semver from 'semver';

const mdn = createRequire(import.meta.url)('@mdn/browser-compat-data');

const floor = [
  { target: 'ios', browser: 'safari_ios', version: '16.4' },
  { target: 'chrome', browser: 'chrome_android', version: '105' },
  { target: 'firefox', browser: 'firefox', version: '128' },
];

export const floorTargets = floor.map(({ target, version }) => target + version);

/** What a superapp's page loads must get far enough, on a much older phone, to ask for an update. */
export const entryTarget = ['ios12', 'chrome66'];

/** The first engine of the floor that lacks a feature. A prefix counts, since esbuild adds it. */
function lacking(feature) {
  const support = feature?.__compat?.support;

  return floor.find(({ browser, version }) => {
    // A release is a number, `preview`, or false for never.
    const hasCome = (release) => semver.satisfies(semver.coerce(release || null), `<=${version}`);
    const isThere = ({ version_added, version_removed, flags }) =>
      hasCome(version_added) && !hasCome(version_removed) && !flags;

    return support && ![support[browser] ?? []].flat().some(isThere);
  });
}

const membersOf = (feature) => Object.entries(feature).filter(([name]) => name !== '__compat');

/** A name can belong to many features. It is too new only if all of them are. */
function indexByName(features) {
  const index = new Map();

  for (const [name, feature] of features) {
    if (!index.has(name) || !lacking(feature)) index.set(name, feature);
  }
  return index;
}

const withNested = (feature) =>
  membersOf(feature).flatMap(([name, child]) => [[name, child], ...withNested(child)]);

const classes = { ...mdn.api, ...mdn.javascript.builtins };
const cssFunctions = indexByName(withNested(mdn.css.types));

// A method that no browser has shipped for good is more likely one of ours by the same name.
const methods = indexByName(
  Object.values(classes)
    .flatMap(withNested)
    .filter(
      ([, { __compat }]) => __compat?.status?.standard_track && !__compat.status.experimental,
    ),
);

function featuresOfScript(text) {
  const used = new Map();
  const defined = new Set();
  const noteDefined = ({ key }) => defined.add(`.${key.name}()`);
  const noteGlobal = ({ name }) => name && used.set(name, classes[name] ?? mdn.api.Window[name]);

  new Visitor({
    Property: noteDefined,
    PropertyDefinition: noteDefined,
    MethodDefinition: noteDefined,
    NewExpression: ({ callee }) => noteGlobal(callee),

    CallExpression({ callee, optional }) {
      noteGlobal(callee);

      // `navigator.vibrate?.()` allows for its absence.
      if (callee.type !== 'MemberExpression' || callee.computed || optional) return;

      const { object, property } = callee;
      const owner = classes[object.name];
      const own = owner?.[`${property.name}_static`] ?? owner?.[property.name];

      if (own) used.set(`${object.name}.${property.name}`, own);
      else used.set(`.${property.name}()`, methods.get(property.name));
    },
  }).visit(parseSync('bundle.js', text).program);

  return [...used].filter(([name]) => !defined.has(name));
}

function featuresOfStyles(text) {
  const { properties, selectors, 'at-rules': atRules } = mdn.css;
  const used = new Map();

  postcss.parse(text).walk(({ type, name, selector, prop, value }) => {
    if (type === 'atrule') used.set(`@${name}`, atRules[name]);

    for (const [pseudo, bare] of selector?.matchAll(/::?([a-z][a-z-]*)/g) ?? []) {
      used.set(pseudo, selectors[bare]);
    }
    if (type !== 'decl') return;

    used.set(prop, properties[prop]);
    for (const [, word, isCall] of value.matchAll(/([a-z][a-z-]*)(\()?/g)) {
      if (isCall) used.set(`${word}()`, cssFunctions.get(word));
      else used.set(`${prop}: ${word}`, properties[prop]?.[word]);
    }
  });

  return [...used];
}

/** What does no harm where it is missing. */
const optional = [
  /^(cursor|resize|-webkit-tap-highlight-color)\b/,
  // Each has a rule for ::-webkit-scrollbar beside it.
  /^scrollbar-width\b/,
  // The ZIP library looks for it first.
  /^Error\.captureStackTrace$/,
];

/** What a built script or style sheet uses that an engine of the floor lacks, in sentences. */
export function findTooNew(name, text) {
  const used = name.endsWith('.css') ? featuresOfStyles(text) : featuresOfScript(text);

  return used.flatMap(([feature, data]) => {
    const engine = !optional.some((pattern) => pattern.test(feature)) && lacking(data);

    return engine ? `${name} uses ${feature}, which ${engine.target} ${engine.version} lacks` : [];
  });
}
