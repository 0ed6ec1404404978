import { currentPage } from './page';
import { session } from './session';
import { tabBarConfig, tabRoutes, windowConfigOf } from './settings';

/** Which of the runtime's bars take room from the page in front, or from the one about to open. */
export function barsOfPage() {
  const route = currentPage()?.route ?? session.launch.path;
  const config = currentPage()?.config ?? windowConfigOf(route);

  return {
    hasBar: config.navigationStyle !== 'custom' && !config.isBarTransparent,
    hasTabs: (currentPage()?.tab ?? tabRoutes().indexOf(route)) >= 0 && !tabBarConfig().custom,
  };
}
