// Types and constants only: the runtime imports this file in the browser.

export type ModuleRole = 'script' | 'template' | 'viewScript';

/** A file that was compiled to the body of a function. */
export interface ModuleEntry {
  role: ModuleRole;
  /** The file that each path in the code means. */
  links: Record<string, string>;
  /** What an ES module imports, in order. */
  imports?: string[];
}

/** A page, a component or the app: files that share a name. */
export interface Unit {
  script?: string;
  template?: string;
  style?: string;
  /** Its JSON file. The app's is in `CodeIndex.app`. */
  config: Record<string, unknown>;
  /** The unit behind each tag, and behind the default of each generic. */
  using: Record<string, string>;
  generics: Record<string, string | null>;
}

export interface AppSettings {
  /** Absent in a WeChat-style program. */
  dialect?: 'alipay' | 'dlt';
  /** app.json, in WeChat's words. */
  config: Record<string, unknown>;
  /** The file that `themeLocation` names. */
  themes: Record<string, unknown>;
  pages: string[];
  entry: string | null;
}

export interface CodeIndex {
  modules: Record<string, ModuleEntry>;
  units: Record<string, Unit>;
  /** The `data-` attributes that some style sheet selects by. No others reach the view. */
  styledData: string[];
  /** In the packages that a program can start from. */
  app?: AppSettings;
  /** A web bundle's uses of `location` and its relative imports have been pointed at the runtime. */
  isRelocated?: true;
}

/** Stands before each class name in a style sheet, for the runtime to put the scope's prefix in. */
export const scopeMark = '__scope__';

/** Stands for the unit's path in what was `:host`. */
export const hostMark = '__host__';

/** What `.constructor` becomes in WXS, where it is the name of the type. */
export const typeNameProperty = '__typeName';

/** Stands before a built-in method in a dialect's expression: the engine calls with no `this`. */
export const boundMethodsProperty = '__bound';

/** Stands before an attribute, such as `id`, that the engine would keep from an Alipay component. */
export const propMark = 'prop-';

/** Tells an Alipay component which of its slots are filled. */
export const slotsAttribute = 'filled-slots';

/** WXS has two functions of its own, and must not see the others. */
const viewScriptNames = ['getRegExp', 'getDate', 'wx', 'my', 'dlt', 'getApp', 'getCurrentPages'];

/** The names that a module's code is given, in order. A template's are the engine's. */
export const moduleParameters: Record<ModuleRole, string[]> = {
  script: ['require', 'module', 'exports'],
  viewScript: ['require', 'module', 'exports', ...viewScriptNames],
  template: ['G', 'R', 'D', 'X', 'Y', 'Z', 'P', 'Q', ...viewScriptNames],
};

/** The function that a package's script hands its modules to. */
export const defineModules = '__defineModules';
