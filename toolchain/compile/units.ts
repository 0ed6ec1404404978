import { configFiles } from '../project/locate';
import type { Project } from '../project/project';
import { parseJson, printJson } from '../source/json';
import { joinPath, withoutExtension } from '../source/paths';
import type { Walker } from '../walk/walker';
import type { AppSettings, Unit } from './code-index';
import { translateAppConfig, translateUnitConfig } from './dialects/alipay-config';
import { asObject, type Json } from './plain-json';

/** Names a unit's files, and the unit behind each tag that it uses. */
export function describeUnit({ project, resolver }: Walker, stem: string): Unit {
  const configFile = `${stem}.json`;
  const config = readObject(project, configFile);
  const template = project.find(stem, [project.dialect.template]);
  const own =
    project.dialect.name === 'alipay'
      ? translateUnitConfig(config, template ? project.source(template).text : '')
      : config;
  const unit: Unit = { config: stem === 'app' ? {} : own, using: {}, generics: {} };

  const find = (request: unknown) => {
    const path =
      typeof request === 'string' && resolver.resolve('component', request.trim(), configFile);

    return path ? withoutExtension(path) : null;
  };

  for (const [tag, request] of Object.entries(asObject(config.usingComponents))) {
    const found = find(request);

    if (found) unit.using[tag] = found;
  }

  for (const [name, generic] of Object.entries(asObject(config.componentGenerics))) {
    unit.generics[name] = find(asObject(generic).default);
  }

  return {
    script: project.find(stem, project.scriptExtensions),
    template,
    style: project.find(stem, project.styleExtensions),
    ...unit,
  };
}

export function describeApp(project: Project, pages: string[], entry: string | null): AppSettings {
  const config = readObject(project, configFiles[project.kind]);
  const themes = readObject(project, joinPath(String(config.themeLocation ?? '')));

  const { name } = project.dialect;

  if (name === 'alipay')
    return { config: translateAppConfig(config), themes, pages, entry, dialect: name };

  return { config, themes, pages, entry, dialect: name === 'dlt' ? name : undefined };
}

function readObject(project: Project, path: string): Json {
  if (!project.has(path)) return {};

  const { text } = project.source(path);
  const parsed = parseJson(text);

  return 'problem' in parsed ? {} : asObject(JSON.parse(printJson(parsed, text)));
}
