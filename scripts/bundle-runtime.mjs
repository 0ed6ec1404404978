import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from './root.mjs';

/**
 * Builds what runs in a browser: `host.js`, and `frame.js`, which is the view with the logic and
 * the styles inside it, and `container.js`, which holds all of that, so that a superapp has one file to keep.
 * `shell.html` is a whole page around the container, for a native app.
 */
export async function compileRuntime(folder) {
  const { build } = await import('esbuild');

  const { entryTarget, findTooNew, floorTargets } = await import('./browser-floor.mjs');

  async function compile(entry, name, options) {
    const result = await build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: join(folder, name),
      bundle: true,
      minify: true,
      format: 'iife',
      target: floorTargets,
      // esbuild would only put the failure off until the expression is used.
      logOverride: { 'unsupported-regexp': 'error' },
      // It cannot lower this, and wants to only for a corner case in old Safari.
      supported: { destructuring: true },
      metafile: true,
      write: false,
      logLevel: 'silent',
      ...options,
    });

    const tooNew = findTooNew(entry, result.outputFiles[0].text);
    if (tooNew.length > 0) throw new Error(tooNew.join('\n'));

    return result;
  }

  const embedded = {
    LOGIC_SCRIPT: 'runtime/entry/logic.ts',
    WEB_SCRIPT: 'runtime/entry/web.ts',
    SHELL_STYLES: 'runtime/view/css/shell.css',
    COMPONENT_STYLES: 'runtime/view/css/components.css',
  };

  const parts = await Promise.all(Object.values(embedded).map((entry) => compile(entry, entry)));

  const define = Object.fromEntries(
    Object.keys(embedded).map((name, index) => [
      name,
      JSON.stringify(parts[index].outputFiles[0].text),
    ]),
  );

  // A web bundle's page may run this script and no other, which its policy names by this hash.
  const webScript = JSON.parse(define.WEB_SCRIPT);
  define.WEB_SCRIPT_HASH = JSON.stringify(createHash('sha256').update(webScript).digest('base64'));

  const shipped = await Promise.all([
    compile('runtime/entry/view.ts', 'frame.js', { define }),
    compile('runtime/entry/host.ts', 'host.js', { format: 'esm' }),
  ]);

  const styles = await compile('runtime/storefront/storefront.css', 'storefront.css');
  const forApps = {
    target: entryTarget,
    define: {
      FRAME_SCRIPT: JSON.stringify(shipped[0].outputFiles[0].text),
      STOREFRONT_STYLES: JSON.stringify(styles.outputFiles[0].text),
    },
  };
  const [container, shell] = await Promise.all([
    compile('runtime/entry/container.ts', 'container.js', { ...forApps, format: 'esm' }),
    compile('runtime/entry/shell.ts', 'shell.html', forApps),
  ]);

  const inner = [...parts, styles].map(({ metafile }) => ({ metafile, outputFiles: [] }));

  return [...inner, ...shipped, container, await inShellPage(shell)];
}

/** Puts the script into its page, so that an app loads or ships one file. */
async function inShellPage({ metafile, outputFiles: [{ path, text }] }) {
  const source = 'runtime/native-shell/page.html';
  const page = await readFile(join(root, source), 'utf8');
  const script = `<script>${text.replaceAll('<!--', '\\x3c!--')}</script>`;

  return {
    metafile: { inputs: { ...metafile.inputs, [source]: {} } },
    outputFiles: [
      { path, contents: page.replace('<script src="shell.js"></script>', () => script) },
    ],
  };
}
