import type { Node } from 'jsonc-parser';
import type { SourcePosition, SourceText } from '@/toolchain/findings/position';
import type { FindingList } from '../findings/list';
import type { Severity } from '../report';

interface Document {
  source: SourceText;
  findings: FindingList;
  /** Of a value that has the wrong type. */
  severity: Severity;
}

type Expected = 'object' | 'array' | 'string' | 'boolean';

/**
 * A value in a configuration file, which may be absent. Asking for it as the wrong type reports
 * that at its line and answers as if it were absent. `null` counts as absent.
 */
export class JsonField {
  readonly place: SourcePosition;

  constructor(
    private readonly document: Document,
    private readonly node: Node | undefined,
    readonly name: string,
    offset: number,
  ) {
    this.place = { source: document.source, offset };
  }

  get type(): Node['type'] {
    return this.node?.type ?? 'null';
  }

  get isSet(): boolean {
    return this.type !== 'null';
  }

  expect(expected: Expected): boolean {
    const { findings, severity, source } = this.document;

    if (this.type !== expected && (this.isSet || this.name === '')) {
      findings.add(
        'fieldType',
        this.place,
        { field: this.name || source.path, expected },
        severity,
      );
    }

    return this.type === expected;
  }

  /** Other spellings of the key, which are not reported as mistakes, go in `alternatives`. */
  get(key: string, alternatives: string[] = []): JsonField {
    const fields = new Map(this.entries());
    const field = fields.get(key);

    if (field) return field;

    for (const [found, { place }] of fields) {
      if (found.trim().toLowerCase() === key.toLowerCase() && !alternatives.includes(found)) {
        this.document.findings.add('fieldMisspelt', place, { found, field: key });
      }
    }

    return new JsonField(this.document, undefined, this.childName(key), this.place.offset);
  }

  entries(): [string, JsonField][] {
    const fields = new Map<string, JsonField>();
    const properties = this.expect('object') ? (this.node?.children ?? []) : [];

    for (const property of properties) {
      const [keyNode, value] = property.children ?? [];
      const key = String(keyNode?.value);
      const field = new JsonField(this.document, value, this.childName(key), property.offset);

      if (fields.has(key)) {
        this.document.findings.add('jsonDuplicateKey', field.place, { name: field.name });
      }

      fields.set(key, field);
    }

    return [...fields];
  }

  items(): JsonField[] {
    const nodes = this.expect('array') ? (this.node?.children ?? []) : [];

    return nodes.map(
      (node, index) => new JsonField(this.document, node, `${this.name}[${index}]`, node.offset),
    );
  }

  string(): string | null {
    return this.expect('string') ? String(this.node?.value) : null;
  }

  requiredString(): string | null {
    const value = this.string();

    if (!this.isSet || value === '') this.reportMissing();
    return value || null;
  }

  requiredItems(): JsonField[] {
    const items = this.items();

    if (!this.isSet || (this.type === 'array' && items.length === 0)) this.reportMissing();
    return items;
  }

  boolean(): boolean {
    return this.expect('boolean') && this.node?.value === true;
  }

  /** A string, or a number as it was written, so that 1.10 does not become 1.1. */
  stringOrNumber(): string | null {
    if (this.node?.type !== 'number') return this.string();

    return this.document.source.text.slice(this.node.offset, this.node.offset + this.node.length);
  }

  private reportMissing(): void {
    const { findings, severity } = this.document;

    findings.add('fieldMissing', this.place, { field: this.name }, severity);
  }

  private childName(key: string): string {
    return this.name ? `${this.name}.${key}` : key;
  }
}
