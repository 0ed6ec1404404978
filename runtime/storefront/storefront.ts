import type { Container } from '@/runtime/container/container';
import { deviceApi, queryOf } from '@/runtime/container/device-api';
import { isEngineTooOld } from '@/runtime/container/engine';
import { styled, typeface } from '@/runtime/container/panels';
import type { CatalogEntry } from '@/runtime/container/types';
import { type ContainerWords, containerWords } from '@/runtime/container/words';
import { create, createButton } from '@/runtime/shared/dom';
import { entryRow, entryTile } from './entries';
import { feedbackSheet } from './feedback-sheet';
import { favouriteCategories, recommend, type Visit, withLaunch } from './history';

declare const STOREFRONT_STYLES: string;

type Filter = { search?: string; category?: string };
type CatalogPage = { items: CatalogEntry[]; nextCursor: string | null; categories: string[] };

/** WeChat's scene numbers. */
const scenes = { list: 1001, search: 1005, recent: 1089 };

/** Draws the catalog, recent programs and recommendations into `element`. History never leaves the device. */
export function mountStorefront(element: HTMLElement, container: Container): void {
  if (isEngineTooOld()) {
    const { updateDevice } = containerWords(container.options.device?.language);
    const notice = styled(create('p', '', updateDevice), `padding:32px;${typeface}`);

    notice.setAttribute('role', 'alert');
    element.textContent = '';
    element.append(notice);
    return;
  }

  const root = element.shadowRoot ?? element.attachShadow({ mode: 'open' });
  root.replaceChildren(create('style', '', STOREFRONT_STYLES), new Storefront(container).element);
}

class Storefront {
  readonly element = create('div', 'storefront');
  private readonly chips = create('div', 'strip');
  private readonly personal = create('div', 'storefront');
  private readonly results = create('div');
  private readonly words: ContainerWords;
  private readonly language: string;
  private readonly historyKey: string;
  private filter: Filter = {};
  private history: Visit[] = [];

  constructor(private readonly container: Container) {
    const { device, user } = container.options;
    this.language = device?.language ?? navigator.language;
    this.words = containerWords(this.language);
    this.historyKey = `history ${user?.id ?? ''}`;

    const search = Object.assign(create('input'), {
      type: 'search',
      placeholder: this.words.search,
      ariaLabel: this.words.search,
    });
    let typing: ReturnType<typeof setTimeout>;
    search.addEventListener('input', () => {
      clearTimeout(typing);
      typing = setTimeout(() => this.show({ ...this.filter, search: search.value.trim() }), 200);
    });

    Object.assign(this.chips, { role: 'group', ariaLabel: this.words.categories });
    this.personal.style.padding = '0';
    this.element.append(
      search,
      this.chips,
      this.personal,
      this.section(this.words.programs, this.results),
    );

    const followContainer = () => {
      this.element.inert = container.current !== null;
    };
    container.addEventListener('change', followContainer);
    followContainer();
    this.show({});
    void this.drawPersonal();
  }

  private fetchPage(filter: Filter, cursor?: string): Promise<CatalogPage> {
    const { server, superappId } = this.container.options;
    return deviceApi(`${server}/device/v1/superapps/${superappId}`)(
      `/catalog${queryOf({ ...filter, cursor })}`,
    );
  }

  private show(filter: Filter): void {
    this.filter = filter;
    this.personal.hidden = Boolean(filter.search || filter.category) || this.history.length === 0;
    void this.drawResults(filter);
  }

  private async drawResults(filter: Filter, cursor?: string): Promise<void> {
    const page = await this.fetchPage(filter, cursor).catch(() => null);

    // A slow answer to an earlier search must not replace a later one.
    if (filter !== this.filter) return;
    if (!cursor) this.results.replaceChildren();

    if (page) this.drawChips(page.categories);
    if (!page?.items.length) {
      this.results.append(
        Object.assign(create('p', 'muted', page ? this.words.nothing : this.words.noCatalog), {
          role: 'status',
        }),
      );
      return;
    }

    this.results.append(...this.rows(page.items, filter.search ? scenes.search : scenes.list));
    const { nextCursor } = page;
    if (!nextCursor) return;

    const more = createButton('chip', this.words.more, () => {
      more.remove();
      void this.drawResults(filter, nextCursor);
    });
    this.results.append(more);
  }

  private drawChips(categories: string[]): void {
    const choices = ['', ...categories];

    // They are made only when they differ, so that the one that was pressed keeps the focus.
    if (this.chips.dataset.choices !== choices.join()) {
      const labelOf = (category: string) =>
        this.words[(category || 'all') as keyof ContainerWords] ?? category;
      this.chips.dataset.choices = choices.join();
      this.chips.replaceChildren(
        ...choices.map((category) =>
          createButton('chip', labelOf(category), () => this.show({ ...this.filter, category })),
        ),
      );
    }
    for (const [index, chip] of [...this.chips.children].entries()) {
      chip.ariaPressed = String(choices[index] === (this.filter.category ?? ''));
    }
  }

  private async drawPersonal(): Promise<void> {
    const history = (await this.container.shelf.get<Visit[]>(this.historyKey)) ?? [];
    this.history = history;
    this.personal.hidden =
      Boolean(this.filter.search || this.filter.category) || history.length === 0;
    if (history.length === 0) return;

    const tiles = history
      .slice(0, 12)
      .map(({ entry }) => entryTile(entry, () => this.open(entry, scenes.recent)));
    this.personal.replaceChildren(
      this.section(this.words.recent, create('div', 'strip', ...tiles)),
    );

    const filters = [
      {},
      ...favouriteCategories(history, Date.now()).map((category) => ({ category })),
    ];
    const pages = await Promise.all(filters.map((filter) => this.fetchPage(filter))).catch(
      () => [],
    );
    const suggested = recommend(
      history,
      pages.flatMap((page) => page.items),
      Date.now(),
    );

    if (suggested.length > 0 && history === this.history) {
      this.personal.append(this.section(this.words.forYou, ...this.rows(suggested, scenes.list)));
    }
  }

  private rows(entries: CatalogEntry[], scene: number): HTMLElement[] {
    return entries.map((entry) => {
      const row = entryRow(entry, this.language, () => this.open(entry, scene));

      return this.container.options.user
        ? create('div', 'entry', row, this.feedbackButton(entry))
        : row;
    });
  }

  private feedbackButton({ id, name }: CatalogEntry): HTMLElement {
    const { server, user } = this.container.options;
    const call = deviceApi(`${server}/device/v1/programs/${id}`, user?.getToken);
    const show = () =>
      this.element
        .appendChild(
          feedbackSheet(name, { call, words: this.words, version: this.container.lastRun(id) }),
        )
        .showModal();

    return Object.assign(createButton('more', '⋯', show), {
      ariaLabel: this.words.feedback,
      ariaDescription: name,
    });
  }

  private section(title: string, ...content: HTMLElement[]): HTMLElement {
    return Object.assign(create('section', '', create('h2', '', title), ...content), {
      ariaLabel: title,
    });
  }

  private async open(entry: CatalogEntry, scene: number): Promise<void> {
    try {
      await this.container.open(entry.id, { scene });
    } catch {
      // The container has told the user why.
      return;
    }
    await this.container.shelf.set(this.historyKey, withLaunch(this.history, entry, Date.now()));
    await this.drawPersonal();
  }
}
