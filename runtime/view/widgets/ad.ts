import { describeAdError, noAd } from '@/runtime/shared/ads';
import { createBanner } from '../banners';
import { ownerOf } from '../plugins/owners';
import { Widget } from './widget';

/** `<ad>` and `<ad-custom>`. Until it has an ad it takes no room, whatever its styles say. */
export class AdWidget extends Widget {
  private turn = 0;

  override update(changed: Set<string>): void {
    if (changed.has('created') || changed.has('unitId')) void this.load(++this.turn);
  }

  private async load(turn: number): Promise<void> {
    this.node.setOwnStyle('display', 'none');

    try {
      // A plug-in may not show ads in its host's name.
      if (ownerOf(this.node.id)) throw noAd();

      const { element } = await createBanner(this.text('unitId'));

      if (turn !== this.turn) return;

      this.element.replaceChildren(element);
      this.node.setOwnStyle('display', '');
      this.node.emit('load');
    } catch (error) {
      if (turn === this.turn) this.node.emit('error', describeAdError(error));
    }
  }
}
