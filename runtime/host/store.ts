import { storedSize } from '@/runtime/shared/host-apis';
import type { HostContext, ProgramStorage } from './types';

const defaultQuota = 10 * 1024 * 1024;

/** A program's values and files. Its consents and cookies lie beside them, out of its reach. */
const programKey = /^(data|file):/;

export class Store {
  readonly quotaBytes: number;
  private entries = new Map<string, string>();
  private usedBytes = 0;

  constructor(
    private readonly storage: ProgramStorage,
    private readonly report: HostContext['report'],
  ) {
    this.quotaBytes = storage.quotaBytes ?? defaultQuota;
  }

  /** Gives what the program may see. */
  async load(): Promise<Record<string, string>> {
    this.entries = new Map(Object.entries(await this.storage.load()));

    const own = [...this.entries].filter(([key]) => programKey.test(key));

    this.usedBytes = own.reduce((sum, [key, value]) => sum + storedSize(key, value), 0);
    this.announce();

    return Object.fromEntries(own);
  }

  async write(key: unknown, value: unknown): Promise<void> {
    if (typeof key !== 'string' || !programKey.test(key)) throw new Error('invalid key');
    if (typeof value !== 'string' && value !== null) throw new Error('invalid value');

    const before = this.entries.get(key);
    const freed = before === undefined ? 0 : storedSize(key, before);
    const growth = (value === null ? 0 : storedSize(key, value)) - freed;

    if (growth > 0 && this.usedBytes + growth > this.quotaBytes) {
      throw new Error(`exceed storage max size ${this.quotaBytes} bytes`);
    }

    this.usedBytes += growth;

    if (value === null) this.entries.delete(key);
    else this.entries.set(key, value);

    this.announce();
    await (value === null ? this.storage.remove(key) : this.storage.set(key, value));
  }

  /** Undefined until the user has been asked. */
  consentTo(permission: string): boolean | undefined {
    const answer = this.entries.get(`consent:${permission}`);

    return answer === undefined ? undefined : answer === 'true';
  }

  async recordConsent(permission: string, granted: boolean): Promise<void> {
    this.entries.set(`consent:${permission}`, String(granted));
    await this.storage.set(`consent:${permission}`, String(granted));
  }

  get cookies(): string | undefined {
    return this.entries.get('cookies');
  }

  async saveCookies(saved: string | undefined): Promise<void> {
    if (saved === this.cookies) return;

    if (saved === undefined) this.entries.delete('cookies');
    else this.entries.set('cookies', saved);

    await (saved === undefined
      ? this.storage.remove('cookies')
      : this.storage.set('cookies', saved));
  }

  private announce(): void {
    const { entries, usedBytes, quotaBytes } = this;

    this.report({
      type: 'storage',
      usedBytes,
      quotaBytes,

      // Most observers never look, and a program may write thousands of keys in a loop.
      get entries() {
        const values = [...entries].filter(([key]) => key.startsWith('data:'));

        return Object.fromEntries(values.map(([key, value]) => [key.slice('data:'.length), value]));
      },
    });
  }
}
