import { create, createButton } from '@/runtime/shared/dom';
import type { Placement } from '@/runtime/shared/protocol';
import { asText, type Fields } from '@/runtime/shared/values';
import { callApi, host, words } from './links';

function createIcon(className: string, label: string, press: () => void): HTMLElement {
  return Object.assign(createButton(className, '', press), { ariaLabel: label });
}

export class NavigationBar {
  readonly element = create('header', 'bar');
  readonly home = createIcon('home', words.home, () => callApi('reLaunch'));
  private readonly back = createIcon('back', words.back, () => callApi('navigateBack'));
  private readonly title = create('h1');

  constructor(config: Fields) {
    const press = (ability: string) => () => void host.call('press', ability).catch(() => {});
    const capsule = create(
      'div',
      'capsule',
      createIcon('more', words.more, press('openSetting')),
      createIcon('exit', words.close, press('exit')),
    );

    this.element.append(this.back, this.home, this.title, capsule);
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
}
