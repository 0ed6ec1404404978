import type { Project } from '../project/project';
import { isTooling } from '../project/tooling';
import { decodeText } from '../source/decode';
import { ancestorsOf, extensionOf, folderOf, nameOf, withoutExtension } from '../source/paths';
import { Mentions } from './mentions';

const extensions = (list: string) => new Set(list.split(/\s+/).map((name) => `.${name}`));

/** Packed only when reached, so that no code is shipped without having been checked. */
export const codeExtensions = extensions(
  'js mjs cjs ts jsx tsx vue wxml axml dlt wxs sjs wxss acss css less scss sass',
);

/** Packed unasked, since code often computes their paths. */
const mediaExtensions = extensions(
  `png jpg jpeg gif svg webp avif bmp ico mp3 aac m4a wav ogg silk mp4 webm
   ttf otf woff woff2 eot json wasm br cer cert`,
);

/** Games and web pages have formats without number, so for them this lists what is not packed. */
const officeExtensions = extensions(
  'md markdown psd ai sketch doc docx xls xlsx ppt pptx sh bat cmd py pem key p12 exe',
);

const documentationFolder = /^(docs?|screenshots?)\//i;

export interface FileSelection {
  packed: string[];
  /** Code that nothing reaches. */
  unused: string[];
}

/** Chooses what goes into the bundle: the code that was reached, and the files that it may load. */
export function selectFiles(project: Project, reached: Set<string>): FileSelection {
  const code = [...reached].filter(
    (path) => codeExtensions.has(extensionOf(path)) || /\.(json|html?)$/.test(path),
  );
  const names = new Mentions(
    code.map((path) => project.source(path).text),
    project.paths,
  );
  const documents = project.paths.filter((path) => /\.(md|markdown)$/i.test(path));
  const illustrations = new Mentions(
    documents.map((path) => decodeText(path, project.bytes(path)).text),
    project.paths,
  );
  const otherProjects = findOtherProjects(project, reached);

  const isWanted = (path: string): boolean => {
    const extension = extensionOf(path);

    if (isTooling(path) || codeExtensions.has(extension)) return false;
    if (project.isIncluded(path) || names.hasFile(path)) return true;
    if (ancestorsOf(folderOf(path)).some((folder) => otherProjects.has(folder))) return false;
    if (extension === '.json' && project.has(withoutExtension(path) + project.dialect.template))
      return false;

    const isForReaders = illustrations.hasFile(path) || documentationFolder.test(path);

    if (isForReaders && !names.mayCompute(path)) return false;
    if (project.kind === 'game' || project.kind === 'web') return !officeExtensions.has(extension);

    return (
      mediaExtensions.has(extension) || (names.mayCompute(path) && !officeExtensions.has(extension))
    );
  };

  const others = project.paths.filter((path) => !reached.has(path));

  return {
    packed: [...reached, ...others.filter(isWanted)].sort(),
    unused: others.filter((path) => codeExtensions.has(extensionOf(path)) && !isTooling(path)),
  };
}

/** Folders such as a cloud function or a second sample, which hold none of this program's code. */
function findOtherProjects(project: Project, reached: Set<string>): Set<string> {
  const codeFolders = new Set([...reached].flatMap((path) => ancestorsOf(folderOf(path))));
  const markers = ['project.config.json', 'mini.project.json', 'package.json'];

  const unusedPackages = project.paths.flatMap(
    (path) => /^(.*\/)?miniprogram_npm\/(@[^/]+\/)?[^/]+(?=\/)/.exec(path)?.[0] ?? [],
  );

  const marked = project.paths.filter((path) => markers.includes(nameOf(path))).map(folderOf);

  return new Set([...marked, ...unusedPackages].filter((folder) => !codeFolders.has(folder)));
}
