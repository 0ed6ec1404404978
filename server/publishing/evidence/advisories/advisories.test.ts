import { Readable } from 'node:stream';
import { beforeEach, expect, test } from 'vitest';
import { operator, startPeer } from '@/server/testing/peer';
import { zipOf } from '@/server/testing/program-files';
import { startTestPlatform } from '@/server/testing/test-platform';
import { sampleAdvisory } from '../testing/rule-breakers';
import { checkLibraries } from './check-libraries';
import { clearAdvisories, describeAdvisories, importAdvisories } from './manage-advisories';

const { platform } = await startTestPlatform();

beforeEach(async () => {
  platform.settings.npmRegistry = undefined;
  await clearAdvisories(platform, operator, {});
});

const importFile = (content) =>
  importAdvisories(platform, operator, {
    archive: Readable.from(
      Buffer.isBuffer(content)
        ? content
        : Buffer.from(content.trim ? content : JSON.stringify(content)),
    ),
  });

const pads = (...versions) =>
  versions.map((version) => ({ name: 'sample-pad', version, file: 'pad.js' }));

async function affected(...versions) {
  const { libraries } = await checkLibraries(platform, pads(...versions));
  return libraries.filter(({ advisories }) => advisories.length > 0).map(({ version }) => version);
}

const record = (id, fields, ecosystem = 'npm') => ({
  id,
  affected: [{ package: { ecosystem, name: 'sample-pad' }, ...fields }],
});

test('ranges are read as OSV defines them, in any order', async () => {
  const events = [
    { fixed: '2.1.0' },
    { introduced: '3.0.0' },
    { introduced: '2.0.0' },
    { last_affected: '3.0.0' },
    { introduced: '5.0.0' },
  ];
  await importFile(
    record('SAMPLE-2', { ranges: [{ type: 'SEMVER', events }], versions: ['1.0.0'] }),
  );

  expect(
    await affected('1.0.0', '1.0.1', '2.0.0', '2.1.0-rc.1', '2.1.0', '3.0.0', '3.0.1', '9.0.0'),
  ).toEqual(['1.0.0', '2.0.0', '2.1.0-rc.1', '3.0.0', '9.0.0']);
});

test('an import adds, replaces and withdraws, from a ZIP or from lines', async () => {
  const python = record('SAMPLE-3', { versions: ['4.0.0'] }, 'PyPI');
  const archive = zipOf({ 'a.json': sampleAdvisory, 'b.json': python, '__MACOSX/._a.json': '\0' });
  expect(await importFile(archive)).toEqual({ imported: 1, withdrawn: 0, skipped: 1 });
  expect(await affected('1.0.0', '4.0.0')).toEqual(['1.0.0']);

  const lines = [
    { id: 'SAMPLE-1', withdrawn: '2026-01-01' },
    record('SAMPLE-4', { versions: ['4.0.0'] }),
  ];
  await importFile(`\uFEFF${lines.map((line) => JSON.stringify(line)).join('\r\n')}\r\n`);

  expect(await affected('1.0.0', '4.0.0')).toEqual(['4.0.0']);
  expect(await describeAdvisories(platform, operator, {})).toMatchObject({ advisories: 1 });
});

const fixedIn2 = (introduced) => ({
  ranges: [{ type: 'SEMVER', events: [{ introduced }, { fixed: '2.0.0' }] }],
});
const plain = JSON.stringify(record('SAMPLE-5', fixedIn2('0')));

test.for([
  ['an ecosystem as typed', plain.replace('"npm"', '" ＮPM "')],
  ['a name with spaces', plain.replace('"sample-pad"', '"sample-pad\u00a0"')],
  ['a start that is no version', record('SAMPLE-5', fixedIn2('unknown'))],
  ['a NUL, and a cut emoji', { ...JSON.parse(plain), summary: `\0${'🍵'.repeat(100)}` }],
  ['a comment and a trailing comma', `// Ours\n[\n${plain},\n]`],
  ['lines in a ZIP', zipOf({ 'a.jsonl': `// Ours\n${plain}\n\n${plain}\n` })],
  [
    'a later withdrawal',
    `${JSON.stringify(record('A', { versions: ['2.0.0'] }))}\n{"id": "A", "withdrawn": "2026-01-01"}\n${plain}`,
  ],
])('a file with %s is read as it was meant', async ([, content]) => {
  await importFile(content);

  expect(await affected('1.0.0', '2.0.0')).toEqual(['1.0.0']);
});

test.for([
  ['[\n  {\n    "id": "A"\n    "summary": ""\n  }\n]', 'Line 4 of the file is not JSON'],
  [`${plain}\n\n{"id": `, 'Line 3 of the file is not JSON'],
  [[sampleAdvisory, { name: 'x' }], 'Record 2 of the file is not an OSV record'],
  [plain.replace('introduced', 'from'), 'Record 1 of the file is not an OSV record'],
  [Buffer.from('{"id": "A", "summary": "café"}', 'latin1'), 'is not UTF-8'],
  [zipOf({ 'a.json': sampleAdvisory, 'b.json': '<' }), 'Line 1 of b.json is not JSON'],
  [zipOf({ 'a.json': sampleAdvisory }).subarray(0, 60), 'The ZIP is damaged'],
  ['[]', 'no advisory for an npm package'],
])('a bad file is refused whole (%#)', async ([content, words]) => {
  await expect(importFile(content)).rejects.toThrow(words);
  expect(await describeAdvisories(platform, operator, {})).toMatchObject({ advisories: 0 });
});

test('libraries are not checked without a source or a version', async () => {
  expect((await checkLibraries(platform, [])).gap).toBeUndefined();
  expect((await checkLibraries(platform, pads('1.0.0'))).gap).toEqual({ code: 'no_advisories' });

  await importFile(sampleAdvisory);
  expect(await checkLibraries(platform, pads('1.0.0', null))).toMatchObject({
    gap: { code: 'version_unknown', params: { names: 'sample-pad' } },
    findings: [{ severity: 'error', file: 'pad.js', params: { library: 'sample-pad@1.0.0' } }],
  });
});

test("the registry's audit endpoint is asked, and its silence is no pass", async () => {
  const known = {
    id: 7,
    url: 'https://example.com/GHSA-aaaa-bbbb-cccc',
    title: 'A sample',
    severity: 'moderate',
    vulnerable_versions: '>=1.0.0 <1.1.0',
  };
  const registry = await startPeer(platform, () => ({ 'sample-pad': [known] }));
  platform.settings.npmRegistry = { url: registry.url, token: 'sample' };

  expect(await checkLibraries(platform, pads('1.0.0', '1.1.0'))).toMatchObject({
    gap: undefined,
    findings: [{ severity: 'warning', params: { id: 'GHSA-aaaa-bbbb-cccc' } }],
  });
  expect(registry.requests).toMatchObject([
    {
      path: '/-/npm/v1/security/advisories/bulk',
      headers: { authorization: 'Bearer sample' },
      body: '{"sample-pad":["1.0.0","1.1.0"]}',
    },
  ]);

  registry.answer = (_, response) => void response.writeHead(404).end('{}');
  expect((await checkLibraries(platform, pads('1.0.0'))).gap).toMatchObject({
    code: 'registry_failed',
    params: { problem: expect.stringContaining('404') },
  });
});
