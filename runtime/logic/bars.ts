import { currentPage } from './page';
import { session } from './session';
import { tabBarConfig, tabRoutes, windowConfigOf } from './settings';

/** Which of the runtime's bars take room from the page in front, or from the one about to open. */
export function barsOfPage() {
  const route = currentPage()?.route ?? session.launch.path;

  return {
    hasBar: (currentPage()?.config ?? windowConfigOf(route)).navigationStyle !== 'custom',
    hasTabs: tabRoutes().includes(route) && !tabBarConfig().custom,
  };
}
