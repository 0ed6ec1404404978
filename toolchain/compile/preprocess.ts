import type { SourceText } from '@/toolchain/findings/position';
import { extensionOf } from '../source/paths';
import type { Walker } from '../walk/walker';

const scheme = 'program:/';

/** Turns Less and Sass into CSS. Both see the package's files and nothing else. */
export async function preprocess(walker: Walker, source: SourceText): Promise<string> {
  const extension = extensionOf(source.path);

  if (extension === '.less') return renderLess(walker, source);
  if (extension === '.scss' || extension === '.sass') return renderSass(walker, source);

  return extension === '.wxss' ? passOverSlashes(source.text) : source.text;
}

const commentOrText =
  /\/\*[\s\S]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|url\([^()]*\)/;

/** With the rest of the line if that is prose beyond ASCII, which wcsc cannot read as a selector. */
const leadingSlashes =
  /\/(?<=(?:^|[{};,]|\*\/)\s*\/)\/+(?:[^\n{:\u0080-\uffff]{0,200}[\u0080-\uffff].*)?/;

const slashesOutsideText = new RegExp(`(${commentOrText.source})|${leadingSlashes.source}`, 'g');

/** `//` is no comment in WXSS. wcsc skips it before a selector or a property, and reads on. */
function passOverSlashes(css: string): string {
  return css.includes('//') ? css.replace(slashesOutsideText, '$1') : css;
}

function readImport({ resolver, project }: Walker, request: string, from: string): SourceText {
  const path = resolver.resolve('style', request, from);

  if (!path) throw new Error(`${request} is not in the package`);

  return project.source(path);
}

async function renderLess(walker: Walker, source: SourceText): Promise<string> {
  const { default: less } = await import('less');

  const load = (request: string, folder: string, options: object) => {
    // Less asks for a script when it meets `@plugin`, and would run it in this process.
    if ('mime' in options && options.mime) throw new Error('Less plug-ins are not run');

    const { path, text } = readImport(walker, request, `${folder}x`);

    return { filename: path, contents: text };
  };

  // It claims every path, so that Less never falls back to the disk or the network.
  const files = Object.assign(new less.FileManager(), {
    supports: () => true,
    supportsSync: () => true,
    loadFile: async (request: string, folder: string, options: object) =>
      load(request, folder, options),
    loadFileSync: load,
  });

  const { css } = await less.render(source.text, {
    filename: source.path,
    javascriptEnabled: false,
    plugins: [{ install: (_less, manager) => manager.addFileManager(files) }],
  });

  return css;
}

async function renderSass(walker: Walker, source: SourceText): Promise<string> {
  const sass = await import('sass');
  const urlOf = (path: string) =>
    new URL(scheme + path.split('/').map(encodeURIComponent).join('/'));
  const pathOf = (url: URL) => decodeURIComponent(url.pathname.slice(1));
  const syntaxOf = (path: string) => (path.endsWith('.sass') ? 'indented' : 'scss');

  const { css } = sass.compileString(source.text, {
    url: urlOf(source.path),
    syntax: syntaxOf(source.path),
    logger: sass.Logger.silent,
    charset: false,
    importers: [
      {
        // It throws where it finds nothing, so that Sass never falls back to the disk.
        canonicalize(written, { containingUrl }) {
          const request = decodeURIComponent(written.replace(scheme, '/'));
          const from = containingUrl ? pathOf(containingUrl) : source.path;

          return urlOf(readImport(walker, request, from).path);
        },
        load: (url) => ({
          contents: walker.project.source(pathOf(url)).text,
          syntax: syntaxOf(url.pathname),
        }),
      },
    ],
  });

  return css;
}
