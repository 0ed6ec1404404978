import { moving } from '@/runtime/shared/channel';
import { create } from '@/runtime/shared/dom';
import { type Fields, messageOf } from '@/runtime/shared/values';
import { assetUrl, createImage } from '../assets';
import { Player } from '../audio';
import { host } from '../links';
import type { ViewNode } from '../view-node';
import { Widget } from './widget';

export class CanvasWidget extends Widget {
  private readonly canvas = create('canvas');

  constructor(node: ViewNode) {
    super(node);
    this.element.append(this.canvas);
  }

  override operate(): object {
    const canvas = this.canvas.transferControlToOffscreen();

    return moving({ canvas }, [canvas]);
  }
}

/** A `video` or an `audio`. */
export class PlayerWidget extends Widget {
  private readonly player: Player;
  private readonly caption = create('div', 'wx-audio-caption');

  constructor(node: ViewNode) {
    super(node);
    this.player = new Player(create(node.tag === 'video' ? 'video' : 'audio'), (event, detail) =>
      node.emit(event, detail),
    );
    this.element.append(node.tag === 'audio' ? this.caption : '', this.player.media);
  }

  override update(changed: Set<string>): void {
    const { player } = this;
    const { media } = player;
    const poster = this.text('poster');

    media.controls = this.flag('controls', this.node.tag === 'video');
    media.style.objectFit = this.text('objectFit');
    media.setAttribute('playsinline', '');
    player.startTime = this.number('initialTime');

    for (const name of ['autoplay', 'loop', 'muted', 'src']) {
      if (changed.has(name)) player.operate(name, this.props[name]);
    }

    if (this.node.tag === 'audio') {
      this.caption.hidden = !media.controls;
      this.caption.replaceChildren(
        poster && createImage(poster),
        `${this.text('name')}\n${this.text('author')}`,
      );
    } else if (changed.has('poster') && poster) {
      assetUrl(poster).then(
        (url) => media.setAttribute('poster', url),
        () => {},
      );
    }
  }

  override operate(method: string, { value }: Fields): Promise<void> {
    return this.player.operate(method, value);
  }

  override destroy(): void {
    this.player.operate('destroy', null);
  }
}

/** The page inherits the sandbox, and the frame's policy keeps it on the program's domains. */
export class WebViewWidget extends Widget {
  override async update(changed: Set<string>): Promise<void> {
    const src = this.text('src');

    if (!changed.has('src') || !src) return;

    try {
      await host.call('checkWebView', src);

      const onload = () => this.node.emit('load', { src });

      this.element.replaceChildren(
        Object.assign(create('iframe'), { src, onload, referrerPolicy: 'no-referrer' }),
      );
    } catch (error) {
      this.element.replaceChildren(create('span', 'wx-missing', messageOf(error)));
      this.node.emit('error', { src, errMsg: messageOf(error) });
    }
  }
}
