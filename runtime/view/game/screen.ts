import { moving } from '@/runtime/shared/channel';
import { create } from '@/runtime/shared/dom';
import { PageView } from '../page-view';
import { forwardInput } from './input';

/** A page with no bar but the capsule, which holds nothing but the canvas. */
export function openGame(): { canvas: OffscreenCanvas } {
  const page = new PageView(0, { navigationStyle: 'custom', navigationBarTextStyle: 'white' });
  const screen = create('canvas');
  const holder = document.createElement('wx-page');

  screen.style.cssText =
    'position:fixed;inset:0;width:100%;height:100%;background:#000;touch-action:none';
  holder.append(screen);
  page.scroller.append(holder);
  page.show({ canGoBack: false, offersHome: false, tab: -1 });
  forwardInput(screen);

  const canvas = screen.transferControlToOffscreen();

  return moving({ canvas }, [canvas]);
}
