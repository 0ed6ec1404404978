type Destination = { href: string; exact?: boolean; active?: boolean; covers?: string };

/** The link that says it is active or covers this page, else the one with the longest path that holds it. */
export function findActiveLink<Link extends Destination>(
  links: readonly Link[],
  pathname: string,
): Link | undefined {
  const matching = links.filter(({ href, exact, active }) => {
    if (active === false) return false;
    const path = pathOf(href);
    return pathname === path || (!exact && pathname.startsWith(`${path}/`));
  });

  const longestFirst = matching.toSorted((a, b) => pathOf(b.href).length - pathOf(a.href).length);
  const covering = links.find(({ covers }) => covers && pathname.startsWith(covers));

  return links.find((link) => link.active) ?? covering ?? longestFirst[0];
}

function pathOf(href: string): string {
  return href.replace(/[?#].*/, '');
}
