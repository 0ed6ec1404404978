import { extensionOf, folderOf, nameOf } from '../source/paths';

/** The characters that end a name within code or Markdown. */
const word = String.raw`[^\s/\\'"\x60()[\]<>=,;:{}|]{1,255}`;
const lastWord = new RegExp(`${word}$`);

/** A path that stops short of a file, as in `'images/icon-' + name` or `"images/{{name}}"`. */
const openFolder = new RegExp(
  String.raw`/(?<=(${word})/)[\w-]*(?=['"\x60]\s*[+;,)\n]|\$\{|\{\{)`,
  'g',
);

/** Which of a project's files some texts name. */
export class Mentions {
  private readonly files = new Set<string>();
  private readonly openFolders = new Set<string>();

  constructor(texts: string[], paths: string[]) {
    const endings = [...new Set(paths.map(extensionOf))].filter((ending) => /^\.\w+$/.test(ending));

    // Looking back from each extension is many times faster than cutting the text into words.
    const file = new RegExp(
      String.raw`\.(?:${endings.map((ending) => ending.slice(1)).join('|')})\b(?<=(${word}))`,
      'gi',
    );

    for (const text of texts) {
      for (const [, name = ''] of text.matchAll(file)) this.files.add(name.normalize('NFC'));
      for (const [, name = ''] of text.matchAll(openFolder))
        this.openFolders.add(name.normalize('NFC'));
    }
  }

  hasFile(path: string): boolean {
    return this.files.has(lastWord.exec(nameOf(path))?.[0] ?? '');
  }

  mayCompute(path: string): boolean {
    return this.openFolders.has(nameOf(folderOf(path)));
  }
}
