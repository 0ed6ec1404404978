import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { inFolder, program, saveFolder } from '../projects';
import { createDice } from './dice';
import { runLogic } from './run-logic';

const describe = (values) =>
  JSON.stringify(values, (_key, value) => (value === undefined ? '(undefined)' : value));

/** Prints what each folder's `main.js` logs, or null where Node.js fails. */
const nodeScript = `
const logs = [];

for (const name of process.argv.slice(2)) {
  const lines = [];

  globalThis.log = (...values) => lines.push((${describe})(values));
  logs.push(await import('./' + name + '/main.js').then(() => lines, () => null));
}

console.log(JSON.stringify(logs));`;

/** Runs generated modules in Node.js and in our runtime. Those on which Node.js fails do not count. */
export async function compareModules(generate, seed: string, count: number) {
  const graphs = Array.from({ length: count }, (_item, index) => {
    const name = `${seed}-${index}`;

    return { name, files: generate(createDice(name)) };
  });

  const filesOf = (some) =>
    Object.assign({}, ...some.map(({ name, files }) => inFolder(name, files)));
  const cwd = saveFolder({ ...filesOf(graphs), 'run.mjs': nodeScript });
  const args = ['--no-warnings', 'run.mjs', ...graphs.map(({ name }) => name)];
  const logs = JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }));
  const accepted = graphs
    .map((graph, index) => ({ ...graph, theirs: logs[index] }))
    .filter(({ theirs }) => theirs);

  const loaders = accepted.map(({ name }) => `() => require('./${name}/main.js');`);
  const project = program({ ...filesOf(accepted), 'app.js': loaders.join('\n') });
  const lines = [];
  const logic = await runLogic(project, { log: (...values) => lines.push(describe(values)) });
  const differences = [];

  for (const { name, files, theirs } of accepted) {
    try {
      logic.loadModule(`${name}/main.js`);
    } catch (error) {
      lines.push(String(error));
    }

    const ours = lines.splice(0);

    if (!isDeepStrictEqual(ours, theirs)) differences.push({ files, ours, theirs });
  }

  return { compared: accepted.length, differences };
}
