import picomatch from 'picomatch';
import type { FindingList } from '../findings/list';
import type { JsonField } from '../source/json-field';
import { isWithin, joinPath, nameOf } from '../source/paths';

export type PathTest = (path: string) => boolean;

/** Reads `packOptions.ignore` or `.include`. As in WeChat's tools, case does not matter. */
export function readPackRules(list: JsonField, findings: FindingList): PathTest {
  const tests: PathTest[] = [];

  for (const rule of list.items()) {
    const test =
      rule.type === 'object' && compile(rule.get('type').string(), rule.get('value').string());

    if (test) {
      tests.push(test);
    } else {
      findings.add('ignoreRuleInvalid', rule.place);
    }
  }

  return (path) => tests.some((test) => test(path.toLowerCase()));
}

function compile(type: string | null, written: string | null): PathTest | null {
  if (!written) return null;

  const value = written.toLowerCase();

  try {
    switch (type) {
      case 'file':
        return (path) => path === joinPath(value);
      case 'folder':
        return (path) => isWithin(path, joinPath(value));
      case 'suffix':
        return (path) => path.endsWith(value);
      case 'prefix':
        return (path) => nameOf(path).startsWith(value);
      case 'glob': {
        const matches = picomatch(value.replace(/^\.?\//, ''));
        return (path) => matches(path);
      }
      case 'regexp': {
        const pattern = new RegExp(written, 'i');
        return (path) => pattern.test(path) || pattern.test(`/${path}`);
      }
      default:
        return null;
    }
  } catch {
    return null;
  }
}
