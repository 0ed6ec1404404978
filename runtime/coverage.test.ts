import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gameApiGroups } from './game/api-groups';
import { apiGroups } from './logic/api-groups';
import {
  agreeToPrivacy,
  builtInTags,
  missingTags,
  openTypes,
  pageOpenTypes,
} from './shared/components';
import {
  browserApis,
  needsNative,
  privacyNoticeApis,
  programApis,
  sensorEvents,
  serviceApis,
  settingApis,
  typedNativeCalls,
} from './shared/host-apis';

function documentedIn(typings) {
  const file = new URL(`../node_modules/${typings}/types/wx/lib.wx.api.d.ts`, import.meta.url);
  const declarations = readFileSync(file, 'utf8').replace(/\/\*\*[\s\S]*?\*\//g, '');
  const [, wxInterface] = /\n {4}interface Wx \{\n([\s\S]*?)\n {4}\}\n/.exec(declarations);

  return [...new Set([...wxInterface.matchAll(/^ +(\w+)[<(]/gm)].map(([, name]) => name))].sort();
}

const documented = documentedIn('miniprogram-api-typings');
const documentedForGames = documentedIn('minigame-api-typings');

const choosesFiles = (name) => needsNative[name] === 'chooseFiles';

const own = Object.entries(apiGroups).map(([heading, { now, later }]) => [
  heading,
  Object.keys({ ...now, ...later }).filter((name) => !choosesFiles(name)),
]);

const groups = [
  ...own,
  ['Settings', ['canIUse', ...settingApis, ...privacyNoticeApis]],
  ['With the container’s services', [...Object.keys(serviceApis), ...programApis]],
  [
    'With the superapp’s [hooks](native-calls.md)',
    [
      ...typedNativeCalls.filter((name) => documented.includes(name) && !needsNative[name]),
      ...sensorEvents.flatMap((event) => [`on${event}`, `off${event}`]),
    ],
  ],
  [
    'With `browserNative`',
    [
      ...browserApis.filter((name) => name !== 'chooseFiles'),
      ...Object.keys(needsNative).filter(choosesFiles),
    ],
  ],
];

const working = groups.flatMap(([, names]) => names);
const list = (names) =>
  [...names]
    .sort()
    .map((name) => `\`${name}\``)
    .join(', ');

test('there are at least 40 components and 150 APIs, none counted twice', () => {
  expect(builtInTags.length).toBeGreaterThanOrEqual(40);
  expect(working.length).toBeGreaterThanOrEqual(150);
  expect(new Set(working).size).toBe(working.length);
});

test('the runtime knows the name of every API that WeChat documents', async () => {
  expect(documented).toContain('scanCode');
  await expect(`${JSON.stringify(documented, null, 2)}\n`).toMatchFileSnapshot(
    './logic/known-apis.json',
  );
  await expect(`${JSON.stringify(documentedForGames, null, 2)}\n`).toMatchFileSnapshot(
    './game/known-apis.json',
  );
});

test('the coverage table is current', async () => {
  const missing = documented.filter((name) => !working.includes(name));

  const ofGames = Object.values(gameApiGroups).flatMap(({ now, later }) =>
    Object.keys({ ...now, ...later }),
  );

  const page = [
    '# Coverage',
    'Generated from the code by `npx vitest run runtime/coverage --update`. [Limits](limits.md#programs) lists where these differ from WeChat.',
    `## Components (${builtInTags.length})`,
    list(builtInTags),
    '`map` needs the superapp’s [map](host-components.md#maps). `ad`, `ad-custom`, a `picker` of regions, and the APIs under Sharing, Ads, Customer service and Recording need its [hooks](native-calls.md).',
    `A button’s \`open-type\` may be ${list([...Object.keys(openTypes), ...pageOpenTypes.keys(), 'openSetting', agreeToPrivacy])}, or the name of a native call.`,
    `These show a box that says that they are unavailable: ${list(missingTags)}.`,
    `## APIs (${working.length})`,
    [
      '| Group | Count | APIs |',
      '| --- | --- | --- |',
      ...groups.map(([heading, names]) => `| ${heading} | ${names.length} | ${list(names)} |`),
    ].join('\n'),
    `## APIs that fail (${missing.length})`,
    'Each fails through its `fail` callback, or throws if it is synchronous, and `canIUse` says false. A container can supply any that takes callbacks, as a native call.',
    list(missing),
    `## Game APIs (${ofGames.length})`,
    'A [game](games.md) has these, and the groups above that come from the container. The rest of the game APIs fail in the same way.',
    list(ofGames),
  ];

  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../docs/coverage.md');
});
