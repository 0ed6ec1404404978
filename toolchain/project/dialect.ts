import type { ProgramKind } from '../report';

export interface Dialect {
  name: 'wechat' | 'alipay' | 'dlt' | 'web';
  template: string;
  style: string;
  /** Scripts that run inside templates. */
  viewScript: string;
  /** The globals that hold the container's APIs. */
  apiObjects: string[];
}

const wechat: Dialect = {
  name: 'wechat',
  template: '.wxml',
  style: '.wxss',
  viewScript: '.wxs',
  apiObjects: ['wx'],
};

const alipay: Dialect = {
  name: 'alipay',
  template: '.axml',
  style: '.acss',
  viewScript: '.sjs',
  apiObjects: ['my'],
};

const dlt: Dialect = {
  name: 'dlt',
  template: '.dlt',
  style: '.css',
  viewScript: '.sjs',
  apiObjects: ['dlt', 'wx'],
};

const web: Dialect = { ...dlt, name: 'web', template: '.html', apiObjects: ['wx'] };

const templateDialects = [wechat, alipay, dlt];

export const templateExtensions = templateDialects.map(({ template }) => template);

/** By the commonest kind of template, because many projects have no project file to say so. */
export function detectDialect(kind: ProgramKind, paths: string[]): Dialect {
  if (kind === 'web') return web;

  const count = ({ template }: Dialect) => paths.filter((path) => path.endsWith(template)).length;

  return templateDialects.reduce((best, next) => (count(next) > count(best) ? next : best));
}
