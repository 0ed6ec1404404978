import { view } from '@/runtime/logic/links';
import { Listeners, signals } from '@/runtime/logic/listeners';
import { asFields } from '@/runtime/shared/values';
import { watched } from './watched';

let lastId = 0;

/** What only a real press may start. The view draws the button over the canvas. */
export function buttonFor(ability: 'getUserInfo' | 'openSetting') {
  return (given: unknown) => {
    const id = ++lastId;
    const listeners = new Listeners();
    const options = asFields(given);
    let state: 'shown' | 'hidden' | 'destroyed' = 'shown';

    function draw(next = state): void {
      const { type, text, image, style } = button;
      const looks = { ability, type, text, image, style: { ...asFields(style) } };

      if (state !== 'destroyed') state = next;

      view.notify('drawButton', id, state === 'shown' ? looks : null);
    }

    const button = watched(
      {
        ...options,
        style: watched({ ...asFields(options.style) }, draw),
        ...listeners.methods('Tap'),
        show: () => draw('shown'),
        hide: () => draw('hidden'),
        destroy: () => draw('destroyed'),
      },
      draw,
    );

    signals.add(`button:${id}`, (outcome: unknown) => listeners.emit('Tap', outcome));
    draw();

    return button;
  };
}
