import { create } from '@/runtime/shared/dom';
import { panelButton, styled, typeface } from './panels';
import type { ContainerWords } from './words';

/** Tells the user which program is making a sound from the background, and lets them end it. */
export function createNowPlaying(
  label: string,
  words: ContainerWords,
  actions: { open(): void; pause(): void },
): HTMLElement {
  const open = panelButton(`♪ ${label}`, actions.open);
  open.style.cssText += 'min-width:0;overflow:hidden;white-space:nowrap;text-overflow:ellipsis';

  const pause = panelButton(words.pause, actions.pause, true);
  pause.style.flex = 'none';

  const layout =
    'position:absolute;z-index:1;right:12px;bottom:72px;max-width:calc(100% - 24px);display:flex;border-radius:22px;background:#eceef1;box-shadow:0 2px 12px #0004;';

  return Object.assign(
    styled(create('div', '', open, pause), `${layout}${typeface}font-size:14px`),
    {
      role: 'group',
      ariaLabel: words.nowPlaying,
    },
  );
}
