import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import {
  FlattenMap,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import { openTree } from '@/toolchain/source/open';
import type { Frame } from './vocabulary';

/* A process of its own: a task on standard input, the resolved frames on standard output. */

export interface StackTask {
  archive: string;
  root: string;
  frames: Frame[];
}

const task: StackTask = JSON.parse(await text(process.stdin));
const tree = await openTree(task.archive);

const inRoot = (path: string) => posix.join(task.root, path);
const read = (path: string) => (tree.has(path) ? tree.read(path).toString() : undefined);

/** A container puts folders of its own before a script's path, so the longest ending counts. */
function findScript(file: string): string | undefined {
  const parts = file.split('/');
  return parts
    .map((_, start) => parts.slice(start).join('/'))
    .find((path) => tree.has(inRoot(path)));
}

const maps = new Map<string, TraceMap | undefined>();

function readMap(script: string): TraceMap | undefined {
  const source = read(inRoot(script)) ?? '';
  const link = [...source.matchAll(/\/\/[#@] sourceMappingURL=(\S+)/g)].at(-1)?.[1] ?? '';
  const [, inline] = /^data:[^,]*;base64,(.*)/.exec(link) ?? [];

  try {
    if (inline) return new FlattenMap(Buffer.from(inline, 'base64').toString(), script);

    const linked = posix.join(posix.dirname(script), link);
    const path = link && tree.has(inRoot(linked)) ? linked : `${script}.map`;
    const json = read(inRoot(path));
    return json ? new FlattenMap(json, path) : undefined;
  } catch {
    // A broken map leaves its own frames as they were sent.
    return undefined;
  }
}

function lineOf(source: string | null | undefined, line: number): string | undefined {
  const code = source?.split('\n', line)[line - 1]?.trim();
  return code && code.length <= 200 ? code : undefined;
}

function resolve(frame: Frame): Frame {
  const script = findScript(frame.file);
  if (!script) return { ...frame, outside: true };
  if (frame.line < 1) return frame;

  if (!maps.has(script)) maps.set(script, readMap(script));
  const map = maps.get(script);

  // Stacks count columns from 1, and source maps from 0.
  const position = { line: frame.line, column: Math.max(frame.column - 1, 0) };
  const original = map && originalPositionFor(map, position);

  if (!map || !original?.source) {
    return { ...frame, file: script, code: lineOf(read(inRoot(script)), frame.line) };
  }

  const source = sourceContentFor(map, original.source) ?? read(inRoot(original.source));
  return {
    name: frame.name,
    file: original.source,
    line: original.line,
    column: original.column + 1,
    mapped: true,
    code: lineOf(source, original.line),
  };
}

process.stdout.write(JSON.stringify(task.frames.map(resolve)));
