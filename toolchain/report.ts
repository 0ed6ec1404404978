import { MB } from './limits';

export const programKinds = ['program', 'game', 'web', 'plugin'] as const;
export type ProgramKind = (typeof programKinds)[number];

export type Severity = 'error' | 'warning' | 'info';

export interface Finding {
  /** The family of the check, such as `no-eval`. Stable. */
  rule: string;
  /** `error` means that the package cannot run or breaks a hard limit. */
  severity: Severity;
  /** Relative to the program's root; null when the finding is about the package as a whole. */
  file: string | null;
  line: number | null;
  excerpt: string | null;
  message: string;
  fix: string;
  /** With `params`, finds `message` and `fix` in another language in `messages/<locale>/findings.json`. */
  code: string;
  params: Record<string, string | number>;
}

/** Bytes that a device downloads. */
export interface SizeLimits {
  mainPackage: number;
  gameMainPackage: number;
  total: number;
}

export const defaultSizeLimits: SizeLimits = {
  mainPackage: 2 * MB,
  gameMainPackage: 4 * MB,
  total: 20 * MB,
};

/** The largest ZIP that is read at all. */
export const maxArchiveBytes = 100 * MB;

/** One downloadable ZIP: the main package or a subpackage. */
export interface BuiltPackage {
  name: string;
  /** The subpackage's folder; empty for the main package. */
  root: string;
  independent: boolean;
  /** SHA-256 of the ZIP, in lower-case hex. */
  hash: string;
  size: number;
  fileCount: number;
  /** Compressed bytes, largest first. */
  largestFiles: { path: string; size: number }[];
}

/** An entry of `plugins` in app.json. */
export interface PluginNeed {
  alias: string;
  provider: string;
  /** A SemVer range, or `dev` for the plug-in in the same project. */
  range: string;
  /** The public components that the program uses. */
  components: string[];
  file: string;
  line: number;
}

export interface PackageFacts {
  /** From manifest.json, when it has one. */
  declaredId: string | null;
  declaredVersion: string | null;
  /** Always three numbers, such as `1.0.0`. */
  minContainerVersion: string;
  /** Declared permissions. */
  permissions: string[];
  /** APIs that the code names, without their prefix. */
  apis: string[];
  hosts: string[];
  pages: string[];
  /** Code that nothing reaches, which is neither checked nor packed. At most 200 paths. */
  unusedFiles?: string[];
  /** The plug-ins that a program declares. */
  plugins?: PluginNeed[];
  /** The public names of a plug-in's components and pages. */
  offers?: { components: string[]; pages: string[] };
  /** The main package comes first. */
  packages: BuiltPackage[];
}

export interface Report {
  /** True when no finding is an error. */
  ok: boolean;
  kind: ProgramKind | null;
  /** Where the program was found inside the folder or archive. */
  root: string | null;
  findings: Finding[];
  /** Null when no program could be read. */
  facts: PackageFacts | null;
}

/** Whether an upload is a sound archive with exactly one program to check. */
export type Screening =
  | { ok: true; kind: ProgramKind; root: string; declaredVersion: string | null }
  | {
      ok: false;
      finding: Finding /** The roots to pick from, if there are several. */;
      choices: string[];
    };
