import { create, createButton } from '@/runtime/shared/dom';
import type { Placement } from '@/runtime/shared/protocol';
import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { createImage } from './assets';
import { maxActions, showActionSheet } from './dialogs';
import { callApi, host, share, words } from './links';

function createIcon(className: string, label: string, press: () => void): HTMLElement {
  return Object.assign(createButton(className, '', press), { ariaLabel: label });
}

function press(ability: string): void {
  host.call('press', ability).catch(() => {});
}

export class NavigationBar {
  readonly element = create('header', 'bar');
  readonly home = createIcon('home', words.home, () => callApi('reLaunch'));
  private readonly back = createIcon('back', words.back, () => callApi('navigateBack'));
  private readonly more = createIcon('more', words.more, () => this.openMenu());
  private readonly title = create('h1');
  private readonly option = createButton('option', '', () => this.tell('onOptionMenuClick'));

  constructor(
    private readonly config: Fields,
    private readonly tell: (handler: string, argument?: Fields) => void,
  ) {
    const capsule = create(
      'div',
      'capsule',
      this.more,
      createIcon('exit', words.close, () => press('exit')),
    );

    this.element.append(this.back, this.home, this.title, this.option, capsule);
    this.title.onclick = () => tell('onTitleClick');
    this.drawOption();
    this.element.classList.toggle('transparent', config.isBarTransparent === true);
    this.element.classList.toggle('custom', config.navigationStyle === 'custom');
    this.setTitle(config.navigationBarTitleText);
    this.setColors(
      asText(config.navigationBarTextStyle, 'black'),
      config.navigationBarBackgroundColor,
    );
  }

  place({ canGoBack, offersHome }: Placement): void {
    this.back.hidden = !canGoBack;
    this.home.hidden = !offersHome;
  }

  setTitle(title: unknown): void {
    this.title.textContent = asText(title);
  }

  setColors(front: unknown, background: unknown): void {
    if (front) this.element.classList.toggle('light', /^(white|#fff(fff)?)$/i.test(asText(front)));
    if (background) this.element.style.backgroundColor = asText(background);
  }

  setLoading(isLoading: boolean): void {
    this.title.classList.toggle('loading', isLoading);
  }

  drawOption(): void {
    const { icon, title } = asFields(this.config.optionMenu);

    this.more.ariaLabel = this.config.offersShare ? words.menu : words.more;
    this.option.hidden = !icon && !title;
    this.option.ariaLabel = asText(title) || words.options;
    this.option.replaceChildren(icon ? createImage(asText(icon)) : asText(title));
  }

  /** A page may add items of its own, and the settings always stay within reach. */
  private async openMenu(): Promise<void> {
    const ours = [
      ...(this.config.offersShare ? [{ name: words.share, choose: () => share() }] : []),
      { name: words.more, choose: () => press('openSetting') },
    ];

    const own = asList(this.config.popMenus)
      .slice(0, maxActions - ours.length)
      .map(asFields)
      .map((item, index) => ({
        name: item.name,
        choose: () => this.tell('onPopMenuClick', { ...item, index }),
      }));

    const items = [...own, ...ours];

    if (items.length === 1) return press('openSetting');

    const chosen = await showActionSheet({ itemList: items.map(({ name }) => name) }).catch(
      () => null,
    );

    items[asNumber(chosen?.tapIndex, -1)]?.choose();
  }
}
