import { create } from '@/runtime/shared/dom';
import { asFields, asText } from '@/runtime/shared/values';
import { assetUrl } from '../assets';
import { host, words } from '../links';
import { convertUnits } from '../units';
import { Widget } from './widget';

const entities: Record<string, string> = {
  nbsp: '\u00a0',
  ensp: '\u2002',
  emsp: '\u2003',
  lt: '<',
  gt: '>',
  amp: '&',
  apos: "'",
};

export class TextWidget extends Widget {
  override update(): void {
    const space = entities[this.text('space')];

    if (!space && !this.flag('decode')) return;

    for (const child of this.element.childNodes) {
      if (!(child instanceof Text)) continue;
      if (this.flag('decode'))
        child.data = child.data.replace(/&(\w+);/g, (whole, name) => entities[name] ?? whole);
      if (space) child.data = child.data.replaceAll(' ', space);
    }
  }
}

const fits: Record<string, string> = { aspectFit: 'contain', aspectFill: 'cover' };

export class ImageWidget extends Widget {
  private readonly image = Object.assign(create('img'), { alt: '' });

  override update(changed: Set<string>): void {
    const mode = this.text('mode');
    const isCropped = /^(top|bottom|left|right|center)/.test(mode);

    if (changed.has('created')) this.element.prepend(this.image);

    this.image.style.objectFit = isCropped ? 'none' : (fits[mode] ?? '');
    this.image.style.objectPosition = isCropped ? mode : '';

    if (changed.has('src')) this.load(this.text('src'));
    else this.keepProportions();
  }

  private async load(source: string): Promise<void> {
    const { image } = this;

    try {
      const url = source && (await assetUrl(source));

      if (source !== this.text('src')) return;
      if (!url) return image.removeAttribute('src');

      await new Promise((onload, reject) => {
        Object.assign(image, {
          onload,
          onerror: () => reject(new Error(`${source} is no picture`)),
          src: url,
        });
      });

      this.keepProportions();
      this.node.emit('load', { width: image.naturalWidth, height: image.naturalHeight });
    } catch (error) {
      if (source !== this.text('src')) return;

      image.removeAttribute('src');
      this.node.emit('error', { errMsg: asFields(error).message });
    }
  }

  private keepProportions(): void {
    const { naturalWidth, naturalHeight } = this.image;
    const mode = naturalWidth > 0 ? this.text('mode') : '';
    const isFree =
      mode === 'widthFix' ||
      mode === 'heightFix' ||
      (naturalWidth > 0 && this.node.tag === 'cover-image');

    this.node.setOwnStyle('aspect-ratio', isFree ? `${naturalWidth}/${naturalHeight}` : '');
    this.node.setOwnStyle('height', mode === 'widthFix' ? 'auto' : '');
    this.node.setOwnStyle('width', mode === 'heightFix' ? 'auto' : '');
  }
}

const tick = 'M7 12.5l3.5 3.5 7-7.5';
const cross = 'M8.5 8.5l7 7m0-7l-7 7';
const clock = 'M12 6.5V12l4 2.5';
const letter = 'M12 10.5v7M12 7v.1';

/** Each icon's colour, its strokes, and whether they stand on a disc, in a ring or alone. */
const icons: Record<string, [color: string, strokes: string, ground?: 'disc' | 'ring']> = {
  success: ['#09bb07', tick, 'disc'],
  success_circle: ['#09bb07', tick, 'ring'],
  success_no_circle: ['#09bb07', 'M2 13l6.5 6L22 5'],
  info: ['#10aeff', letter, 'disc'],
  info_circle: ['#10aeff', letter, 'ring'],
  warn: ['#f76260', 'M12 6.5v7M12 17v.1', 'disc'],
  waiting: ['#10aeff', clock, 'disc'],
  waiting_circle: ['#10aeff', clock, 'ring'],
  cancel: ['#f43530', cross, 'ring'],
  clear: ['#b2b2b2', cross, 'disc'],
  download: ['#09bb07', 'M12 6.5v10m-4-4l4 4 4-4', 'disc'],
  circle: ['#c9c9c9', '', 'ring'],
  search: ['#b2b2b2', 'M16 16l6 6M10 2a8 8 0 1 0 .01 0'],
};

function createShape(tag: string, attributes: Record<string, string>): SVGElement {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag);

  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);

  return shape;
}

export class IconWidget extends Widget {
  private readonly picture = createShape('svg', {
    viewBox: '0 0 24 24',
    fill: 'none',
    'stroke-linecap': 'round',
  });

  override update(): void {
    const [color = '', d = '', ground] = icons[this.text('type')] ?? [];
    const size = this.text('size') || '23';
    const length = Number.isNaN(Number(size)) ? convertUnits(size) : `${size}px`;
    const isDisc = ground === 'disc';

    Object.assign(this.picture.style, {
      width: length,
      height: length,
      color: this.text('color') || color,
    });

    this.picture.replaceChildren(
      ground
        ? createShape('circle', {
            cx: '12',
            cy: '12',
            r: '11.4',
            stroke: 'currentColor',
            fill: isDisc ? 'currentColor' : 'none',
          })
        : '',
      createShape('path', { d, stroke: isDisc ? '#fff' : 'currentColor', 'stroke-width': '1.6' }),
    );

    // An icon font may draw the element instead.
    if (color) this.element.prepend(this.picture);
    else this.picture.remove();
  }
}

export class ProgressWidget extends Widget {
  private readonly fill = create('div', 'wx-progress-inner-bar');
  private readonly bar = create('div', 'wx-progress-bar', this.fill);
  private readonly info = create('p', 'wx-progress-info');

  override update(changed: Set<string>): void {
    const percent = Math.min(100, this.number('percent'));
    const from = this.text('activeMode') === 'forwards' ? this.fill.style.width || '0%' : '0%';

    Object.assign(this.element, { role: 'progressbar', ariaValueNow: percent });

    Object.assign(this.bar.style, {
      height: `${this.length('strokeWidth', 6)}px`,
      borderRadius: `${this.length('borderRadius')}px`,
      backgroundColor: this.text('backgroundColor'),
    });

    Object.assign(this.fill.style, {
      width: `${percent}%`,
      backgroundColor: this.text('activeColor') || this.text('color'),
    });
    Object.assign(this.info, { textContent: `${percent}%`, hidden: !this.flag('showInfo') });
    this.info.style.fontSize = this.text('fontSize') && `${this.length('fontSize')}px`;
    this.element.prepend(this.bar, this.info);

    if (!changed.has('percent') || !this.flag('active')) return;

    const duration = Math.abs(percent - Number.parseFloat(from)) * this.number('duration', 30);

    this.fill.animate({ width: [from, `${percent}%`] }, duration).onfinish = () =>
      this.node.emit('activeend', { curPercent: percent });
  }
}

const reportedTags = new Set<string>();

/** Stands where a component that we lack would be, and says so. */
export class MissingWidget extends Widget {
  override update(changed: Set<string>): void {
    const name = `<${this.node.tag}>`;

    if (!changed.has('created')) return;
    if (!reportedTags.has(name)) host.notify('report', { type: 'unsupported', name });

    reportedTags.add(name);
    this.element.prepend(create('span', 'wx-missing', `${name} ${asText(words.unavailable)}`));
    this.node.emit('error', { errMsg: `${name} is not supported` });
  }
}
