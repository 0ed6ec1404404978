import { packageFiles } from '@/runtime/logic/packages';
import { asFields, type Callback } from '@/runtime/shared/values';
import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { bundleUrlOf, locateHook, metaHook } from '@/toolchain/compile/web-names';
import { addressOf, blobUrl, localUrl, named, typeOf } from './files';

const classicType = /^(|(text|application)\/(x-)?(java|ecma)script)$/i;

function runInline(code: string, type = ''): HTMLScriptElement {
  const script = Object.assign(document.createElement('script'), { type, text: code });

  document.documentElement.append(script);
  script.remove();

  return script;
}

/** The policy lets no attribute run, so `onclick="…"` becomes a function, with the usual scopes. */
export function compileHandler(code: string): Callback | undefined {
  const body = code.replace(/\b(window|document|self)\.location\b/g, 'location');
  const scopes = `with(document)with(this.form||{})with(this)with({location:${locateHook}(window).location})`;

  return asFields(runInline(`document.currentScript.handler=function(event){${scopes}{${body}\n}}`))
    .handler as Callback | undefined;
}

/** The compiler has made each relative import absolute. The map leads from there into memory. */
function mapImports(scripts: HTMLScriptElement[]): void {
  const imports: Record<string, string> = {};
  const modules = [...packageFiles.keys()].filter((path) => /script|json/.test(typeOf(path)));

  for (const path of modules) imports[new URL(path, bundleUrlOf('')).href] = localUrl(path);

  for (const { text } of scripts.filter(({ type }) => type === 'importmap')) {
    for (const [name, target] of Object.entries(asFields(JSON.parse(text).imports))) {
      const url = addressOf(String(target));
      const start = url && bundlePathOf(url);

      // A name that ends in a slash stands for a whole folder.
      for (const path of start === undefined ? [] : modules) {
        if (name.endsWith('/') ? path.startsWith(start ?? '') : path === start)
          imports[name + path.slice(start?.length)] = localUrl(path);
      }
    }
  }

  runInline(JSON.stringify({ imports }), 'importmap');

  Reflect.set(window, metaHook, (url: string) => ({
    url,
    resolve: (request: string) =>
      /^\.{0,2}\//.test(request) ? new URL(request, url).href : request,
  }));
}

/** A script that was parsed is inert, so a copy takes its place. */
function run(parsed: HTMLScriptElement, page: string): Promise<unknown> | undefined {
  const script = document.createElement('script');

  for (const name of parsed.getAttributeNames()) {
    // The compiler may have changed the file, and the package's hash covers it.
    if (name !== 'integrity') script.setAttribute(name, parsed.getAttribute(name) ?? '');
  }

  // An inline module tells nobody when it has run.
  if (!script.src && script.type === 'module')
    script.src = blobUrl('text/javascript', named(parsed.text, page));
  else script.text = named(parsed.text, page);

  const settling = script.src ? settled(script) : undefined;

  if (parsed.isConnected) parsed.replaceWith(script);
  else document.head.append(script);

  return settling;
}

export function settled(element: Element): Promise<unknown> {
  return new Promise((resolve) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', resolve);
  });
}

/** In a browser's order. `onParsed` comes between the plain scripts and the deferred ones. */
export async function runScripts(page: string, onParsed: () => void): Promise<void> {
  const all = [...document.querySelectorAll('script')];
  const classic = all.filter(({ type, noModule }) => classicType.test(type.trim()) && !noModule);
  const isDeferred = (script: HTMLScriptElement) =>
    script.type === 'module' || (classic.includes(script) && script.defer && script.src !== '');

  mapImports(all);

  for (const script of classic.filter((one) => !isDeferred(one))) await run(script, page);

  onParsed();

  for (const script of all.filter(isDeferred)) await run(script, page);
}
