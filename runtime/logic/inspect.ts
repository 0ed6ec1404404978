import { printable } from './console';
import { host } from './links';
import { currentPage } from './page';
import { session } from './session';

const pauseMs = 100;
let isDue = false;

/** Sends the data of the page in front, at most ten times a second. */
export function reportPageData(): void {
  if (!session.inspect || isDue) return;

  isDue = true;

  setTimeout(() => {
    const page = currentPage();

    isDue = false;

    if (page)
      host.notify('report', {
        type: 'pageData',
        path: page.route,
        data: printable(page.instance?.data),
      });
  }, pauseMs);
}
