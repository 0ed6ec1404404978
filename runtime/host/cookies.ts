import type { HttpReply, HttpRequest } from '@/runtime/shared/protocol';
import { findHeader } from './headers';
import type { Store } from './store';
import type { CookieJar, Services } from './types';

const nameOf = (cookie: string) => cookie.split('=', 1)[0]?.trim() ?? '';

/**
 * The cookies of one program or plug-in for one user, kept with its data. WeChat keeps none, so
 * programs written for it send their own `Cookie` header. That goes out unchanged, and the jar gives
 * up the cookies that it names: such a program signs out by no longer sending them.
 */
export class Cookies {
  private opened?: CookieJar;

  constructor(
    private readonly open: Services['openCookieJar'],
    private readonly store: Pick<Store, 'cookies' | 'saveCookies'>,
  ) {}

  /** What the jar adds to a request. Empty if it has nothing, or the request has its own. */
  headerFor({ url, headers }: Pick<HttpRequest, 'url' | 'headers'>): string {
    if (findHeader(headers, 'cookie') !== undefined) return '';

    return this.jar?.headerFor(url.replace(/^ws/, 'http')) ?? '';
  }

  async receive({ url, headers }: HttpRequest, { cookies = [] }: HttpReply): Promise<void> {
    const { jar } = this;

    if (!jar) return;

    const own = findHeader(headers, 'cookie')?.split(';').map(nameOf) ?? [];
    const kept = cookies.filter((cookie) => !own.includes(nameOf(cookie)));
    const hasRemoved = own.length > 0 && jar.removeNamed(url, own);

    for (const cookie of kept) jar.keep(url, cookie);

    if (hasRemoved || kept.length > 0) await this.store.saveCookies(jar.save());
  }

  async clear(): Promise<void> {
    this.opened = undefined;
    await this.store.saveCookies(undefined);
  }

  /** Opened at its first use, when the store has been loaded. */
  private get jar(): CookieJar | undefined {
    this.opened ??= this.open?.(this.store.cookies);

    return this.opened;
  }
}
