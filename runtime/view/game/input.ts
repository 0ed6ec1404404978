import type { Fields } from '@/runtime/shared/values';
import { logic } from '../links';

const phases = { down: 'Start', move: 'Move', up: 'End', cancel: 'Cancel' } as const;

function send(name: string, { timeStamp }: Event, fields: Fields): void {
  logic.notify('emit', name, { ...fields, timeStamp });
}

/** Fingers, a pen and the mouse's first button are all touches. */
function forwardTouches(screen: HTMLElement): void {
  const touches = new Map<number, { identifier: number }>();

  /** Engines index a small array by it, so it is the lowest that is free. */
  const freeIdentifier = () => {
    const taken = [...touches.values()].map(({ identifier }) => identifier);

    return [...taken.keys()].find((number) => !taken.includes(number)) ?? taken.length;
  };

  for (const [phase, name] of Object.entries(phases)) {
    screen.addEventListener(`pointer${phase}` as 'pointerdown', (event) => {
      const { pointerId, clientX, clientY, pressure: force } = event;

      if (phase === 'down' ? event.button !== 0 : !touches.has(pointerId)) return;
      if (phase === 'down') screen.setPointerCapture(pointerId);

      const identifier = touches.get(pointerId)?.identifier ?? freeIdentifier();
      const touch = { identifier, clientX, clientY, pageX: clientX, pageY: clientY, force };

      if (phase === 'down' || phase === 'move') touches.set(pointerId, touch);
      else touches.delete(pointerId);

      send(`Touch${name}`, event, { touches: [...touches.values()], changedTouches: [touch] });
    });
  }
}

export function forwardInput(screen: HTMLElement): void {
  forwardTouches(screen);

  for (const name of ['Down', 'Move', 'Up']) {
    screen.addEventListener(`pointer${name.toLowerCase()}` as 'pointerdown', (event) => {
      const { x, y, button, movementX, movementY } = event;

      if (event.pointerType === 'mouse')
        send(`Mouse${name}`, event, { x, y, button, movementX, movementY });
    });
  }

  for (const name of ['Down', 'Up']) {
    addEventListener(`key${name.toLowerCase()}` as 'keydown', (event) => {
      if (event.target === document.body)
        send(`Key${name}`, event, { key: event.key, code: event.code });
    });
  }

  screen.addEventListener('wheel', (event) => {
    const { x, y, deltaX, deltaY, deltaZ } = event;

    send('Wheel', event, { x, y, deltaX, deltaY, deltaZ });
  });

  screen.addEventListener('contextmenu', (event) => event.preventDefault());
}
