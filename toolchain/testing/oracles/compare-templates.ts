import { isDeepStrictEqual } from 'node:util';
import { createDice } from './dice';
import { generateTemplate } from './generate-template';
import { runLogic } from './run-logic';
import { wechatCompilers } from './wechat-compilers';

const camelCase = (name) => name.replace(/-(\w)/g, (_dash, letter) => letter.toUpperCase());
const asText = (value) => String(value ?? '');

/** Into this context's own objects, with what JSON would lose spelt out. */
function plain(value) {
  const spell = (_key, part) =>
    part === undefined ||
    typeof part === 'function' ||
    (typeof part === 'number' && !Number.isFinite(part)) ||
    Object.is(part, -0)
      ? `(${typeof part} ${typeof part === 'number' ? `${part} ${1 / part}` : ''})`
      : part;

  return JSON.parse(JSON.stringify(value, spell));
}

/** Both trees take this form. Texts that follow each other are drawn as one. */
function tidy(nodes, describe) {
  const tidied = [];

  for (const node of nodes) {
    if (node?.tag) {
      const { values, classes, children, ...rest } = describe(node);
      const named = Object.entries(values).map(([name, value]) => [camelCase(name), value]);
      // wcc leaves it to the component engine to split these, and WeChat's engine is ours.
      const classList = [...new Set(classes.match(/[^\s.,]+/g))];

      tidied.push({
        ...rest,
        values: Object.fromEntries(named),
        classList,
        children: tidy(children, describe),
      });
    } else if (typeof tidied.at(-1) === 'string') {
      tidied.push(tidied.pop() + asText(node));
    } else if (asText(node)) {
      tidied.push(asText(node));
    }
  }

  return tidied;
}

/** What WeChat's base library then does with the attributes that wcc gives it. */
function fromWcc({ tag, attr, children }) {
  const { class: classes, id, slot, style, ...rest } = attr;
  const entries = Object.entries(rest);
  const dataset = entries
    .filter(([name]) => name.startsWith('data-'))
    .map(([name, value]) => [camelCase(name.slice('data-'.length).toLowerCase()), value]);

  return {
    tag: tag.slice('wx-'.length),
    values: Object.fromEntries(entries.filter(([name]) => !name.startsWith('data-'))),
    dataset: Object.fromEntries(dataset),
    id: asText(id),
    slot: asText(slot),
    style: asText(style),
    classes: Array.isArray(classes) ? classes.join(' ') : asText(classes),
    children,
  };
}

/**
 * Draws generated pages with wcc and with our compiler and runtime, at first and after each
 * `setData`, until `wanted` of them have been compared. Those on which wcc fails do not count.
 */
export async function compareTemplates(seed: string, wanted: number) {
  const pages = [];
  let refused = 0;

  while (pages.length < wanted && refused <= wanted * 3) {
    const batch = Array.from({ length: wanted - pages.length }, (_item, index) => {
      const name = `${seed}-${pages.length + refused + index}`;

      return { name, ...generateTemplate(createDice(name), name) };
    });

    const wechat = wechatCompilers(Object.assign({}, ...batch.map(({ files }) => files)));

    for (const page of batch) {
      const trees = wechat.render(Object.keys(page.files), page.states, (tree) =>
        plain(tidy(tree, fromWcc)),
      );

      if (trees) pages.push({ ...page, trees });
      else refused += 1;
    }
  }

  const project = { 'app.js': '', 'app.json': { pages: pages.map(({ name }) => `${name}/page`) } };

  for (const { name, files, states } of pages)
    Object.assign(project, files, {
      [`${name}/page.js`]: `Page({ data: ${JSON.stringify(states[0])} })`,
    });

  const logic = await runLogic(project);
  const differences = [];

  for (const { name, files, states, changes, trees } of pages) {
    let page = null;

    for (const [step, theirs] of trees.entries()) {
      let ours: unknown;

      try {
        if (step === 0) page = logic.open(`${name}/page`);
        else page.setData(logic.evaluate(`(${JSON.stringify(changes[step - 1])})`));

        ours = plain(tidy(page.tree(), (node) => node));
      } catch (error) {
        ours = String(error);
      }

      const errors = logic.errors.splice(0).filter(Boolean);

      if (isDeepStrictEqual(ours, theirs) && errors.length === 0) continue;

      differences.push({
        files,
        data: states[step],
        change: changes[step - 1],
        ours,
        theirs,
        errors,
      });
      break;
    }
  }

  return { compared: pages.length, differences };
}
