import { nameOf } from '../source/paths';

const toolingNames = [
  /^(readme|changelog|licen[cs]e|contributing|code_of_conduct)([._-][\w.-]*)?\.(md|markdown|txt|rst|html?|pdf)$/,
  /^(readme|changelog|licen[cs]e|makefile|dockerfile)$/,
  /^(project|mini\.project|project\.private|project\.miniapp)(\.config)?\.json$/,
  /^(package|package-lock|npm-shrinkwrap|[jt]sconfig(\..+)?|biome|typings)\.json$/,
  /^(yarn\.lock|bun\.lockb?|pnpm-(lock|workspace)\.yaml)$/,
  /^(gulpfile|gruntfile)\./,
  /^(babel|commitlint|eslint|jest|playwright|postcss|prettier|rollup|stylelint|tailwind|vite|vitest|vue|webpack)\.config\./,
  /\.(test|spec)\.[cm]?[jt]s$/,
  /\.(d\.ts|([cm]?js|min|css|wxss|ts)\.map|log|bak|orig)$/,
  /~$/,
];

/** Files that serve the people and tools that work on a program, never the program itself. */
export function isTooling(path: string): boolean {
  const name = nameOf(path).toLowerCase();

  return (
    toolingNames.some((pattern) => pattern.test(name)) || /(^|\/)__(tests?|mocks)__\//.test(path)
  );
}
