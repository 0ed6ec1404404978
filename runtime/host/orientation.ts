import type { Fields } from '@/runtime/shared/values';
import type { Frame } from './frame';

/** The browser maps touches through the turn, so the game never learns of it. */
const turned = `
  :host { container-type: size }
  @container (orientation: portrait) {
    iframe { width: 100cqh !important; height: 100cqw !important;
      transform: translateX(100cqw) rotate(90deg); transform-origin: 0 0 }
  }
`;

export function wantsLandscape({ deviceOrientation }: Fields): boolean {
  return String(deviceOrientation).startsWith('landscape');
}

/** A page cannot turn the device, so the frame lies on its side while its element is upright. */
export function turnToLandscape({ root }: Frame): void {
  const sheet = new CSSStyleSheet();

  sheet.replaceSync(turned);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
