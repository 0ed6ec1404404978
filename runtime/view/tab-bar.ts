import { create, createButton } from '@/runtime/shared/dom';
import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import { createImage } from './assets';
import { logic } from './links';

class TabBar {
  readonly element = create('nav', 'tabs');
  private config: Fields = {};
  private items: Fields[] = [];
  private selected = -1;
  private isHidden = false;

  configure(config: Fields): void {
    this.items = asList(config.list).map(asFields);
    this.restyle(config);
  }

  restyle(changes: Fields): void {
    Object.assign(this.config, changes);
    this.draw();
  }

  select(index: number): void {
    this.selected = index;
    this.draw();
  }

  setHidden(isHidden: boolean): void {
    this.isHidden = isHidden;
    this.draw();
  }

  changeItem(index: unknown, changes: Fields): void {
    const item = this.items[Number(index)];

    if (!item) throw new Error('tabbar item not found');

    Object.assign(item, changes);
    this.draw();
  }

  private draw(): void {
    const { custom, backgroundColor, borderStyle, position } = this.config;

    this.element.hidden = this.isHidden || this.selected < 0 || Boolean(custom);
    this.element.role = 'tablist';
    this.element.style.backgroundColor = asText(backgroundColor);
    this.element.classList.toggle('borderless', borderStyle === 'white');
    this.element.classList.toggle('top', position === 'top');
    this.element.replaceChildren(
      ...(this.element.hidden ? [] : this.items.map((item, index) => this.drawItem(item, index))),
    );
  }

  private drawItem(
    { text, iconPath, selectedIconPath, badge, hasDot }: Fields,
    index: number,
  ): HTMLElement {
    const isSelected = index === this.selected;
    const icon = (isSelected && selectedIconPath) || iconPath;
    const tab = createButton('', asText(text), () => logic.notify('tapTab', index));

    tab.role = 'tab';
    tab.ariaSelected = String(isSelected);
    tab.style.color = asText(isSelected ? this.config.selectedColor : this.config.color);

    if (icon && this.config.position !== 'top') tab.prepend(createImage(asText(icon)));
    if (badge || hasDot)
      tab.append(create('span', 'badge', asText(badge).length > 3 ? '…' : asText(badge)));

    return tab;
  }
}

export const tabBar = new TabBar();
