import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { saveFolder } from '../projects';

const system = { linux: 'linux', darwin: 'mac' }[process.platform];

/** The package's own copies are not executable. */
function copyCompilers(folder: string): void {
  for (const name of ['wcc', 'wcsc']) {
    const path = `miniprogram-compiler/bin/${system}/${name}`;

    copyFileSync(createRequire(import.meta.url).resolve(path), join(folder, name));
    chmodSync(join(folder, name), 0o755);
  }
}

/** They are built for x64, and on Linux need its usual C++ library. */
export function canRunWechatCompilers(): boolean {
  if (!system) return false;

  const cwd = saveFolder({ 'a.wxml': '<view />' });

  copyCompilers(cwd);

  return spawnSync(join(cwd, 'wcc'), ['./a.wxml'], { cwd }).status === 0;
}

/** WeChat's own compilers, at work in a folder with these files. Each gives null where it fails. */
export function wechatCompilers(files) {
  const folder = saveFolder(files);

  copyCompilers(folder);

  function run(name: string, args: string[]): string | null {
    const { error, status, stdout } = spawnSync(join(folder, name), args, { cwd: folder });

    if (error) throw error;

    return status === 0 ? stdout.toString() : null;
  }

  return {
    /** Gives what `read` makes of the first file's tree, for each state of the data. */
    render(paths: string[], states: object[], read) {
      const code = run(
        'wcc',
        paths.map((path) => `./${path}`),
      );
      const faults = [];
      const note = (fault) => faults.push(fault);

      if (code === null) return null;

      // wcc prints null as "null" within a text, and we print nothing. It also hides what WXS or an
      // included file throws, which counts here as its failing.
      const adjusted = code
        .replace("typeof(xp) === 'undefined'", 'xp == null')
        .replace('if(g.debugInfo)', 'if(true)console.error(e);if(false)')
        .replace('catch(e){}$ixc', 'catch(e){console.error(e)}$ixc');
      const context = createContext({ window: {}, console: { log: note, error: note, warn() {} } });

      try {
        runInContext(`${adjusted};var draw = $gwx(${JSON.stringify(`./${paths[0]}`)})`, context);

        const trees = states.map((data) =>
          read(runInContext(`draw(${JSON.stringify(data)},{},{})`, context).children),
        );

        return faults.length > 0 ? null : trees;
      } catch {
        return null;
      }
    },

    /** Gives the CSS of the first file on each device. */
    style(paths: string[], devices: { width: number; isIphone: boolean }[]) {
      const code = run('wcsc', ['-js', ...paths.map((path) => `./${path}`)]);

      if (code === null) return null;

      return devices.map(({ width, isIphone }) => {
        let css = '';
        const sheets = { addItem() {}, setCss: (_key, text) => (css = text) };

        runInContext(
          code.replace(/^%s$/m, ''),
          createContext({
            navigator: { userAgent: isIphone ? 'iPhone' : 'Android' },
            window: { screen: { width }, devicePixelRatio: 2, __styleSheetManager2__: sheets },
            __wxAppSuffixCode__: 'own--',
          }),
        );

        return css;
      });
    },
  };
}
