import { refreshSheets } from './styles';
import { elements } from './tree';
import { display, hasRpx } from './units';

/** Works every rpx out again if the frame has another width. A hidden frame has none. */
export function followWidth(): void {
  if (innerWidth === 0 || innerWidth === display.width) return;

  display.width = innerWidth;
  refreshSheets();

  for (const node of elements.values()) {
    const names = Object.keys(node.props).filter((name) => hasRpx(node.props[name]));

    node.refreshStyle();

    if (names.length > 0) node.widget?.update(new Set(names));
  }
}
