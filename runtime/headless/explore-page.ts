import type { Frame, Page } from 'playwright';
import type { NetworkEvent, RuntimeEvent } from '@/runtime/shared/events';
import type { ProgramKind } from '@/toolchain/report';
import type { StageState } from './visit-page';

/** What a page showed and did, when it opened and when all that is on it had been tapped. */
export interface Conduct {
  text: string;
  /** The hint, name or label of each input. */
  fields: string[];
  /** What it put on the clipboard. */
  copied: string[];
  calls: { name: string; afterTap: boolean }[];
  requests: Pick<NetworkEvent, 'url' | 'kind'>[];
}

const maxTextLength = 20_000;
const maxRequests = 200;
const maxUrlLength = 2000;

/** Runs in the program's frame. The taps come in one burst, so that none is lost to a navigation. */
function readAndTap(): Pick<Conduct, 'text' | 'fields'> {
  const maxTaps = 150;
  const below = (root: ParentNode): Element[] =>
    [...root.querySelectorAll(':not(script, style)')].flatMap((element) =>
      element.shadowRoot ? [element, ...below(element.shadowRoot)] : element,
    );
  const ownText = (element: Element) =>
    [...element.childNodes].map((child) => (child instanceof Text ? child.data : '')).join('');

  const all = below(document.body);
  const text = all
    .map((element) => ownText(element).trim())
    .filter(Boolean)
    .join('\n');

  const fields = all
    .filter((element) => element.matches('input, textarea'))
    .map((input) => {
      const hints = ['placeholder', 'aria-label', 'name', 'autocomplete'];
      const around = input.getRootNode() instanceof ShadowRoot && input.parentElement?.textContent;

      return [...hints.map((name) => input.getAttribute(name)), around].filter(Boolean).join(' ');
    });

  // The runtime's frame also holds its bars, whose buttons are not the program's doing.
  const pages = all.filter((element) => element.matches('wx-page'));
  const ends = (window.parent === window.top ? pages.flatMap(below) : all).filter(
    (element) => element.childElementCount === 0 || ownText(element).trim(),
  );
  for (const element of ends.slice(0, maxTaps)) {
    element.dispatchEvent(
      new MouseEvent('click', { bubbles: true, composed: true, cancelable: true }),
    );
  }

  return { text, fields };
}

/** Runs in the stage. Gives the events since the visit, once they have stopped coming. */
async function untilQuiet(seen: number) {
  const { events = [], copied = [], program } = window as StageState;

  for (let round = 0, count = -1; round < 12 && count !== events.length; round++) {
    count = events.length;
    await new Promise((resolve) => setTimeout(resolve, 80));
    // The logic answers in turn, so by then it has handled the taps, or has been given up on.
    await program?.ping().catch(() => {});
  }

  return { events: events.slice(seen), copied };
}

async function tapAround(tab: Page): Promise<void> {
  const { width = 0, height = 0 } = tab.viewportSize() ?? {};

  for (const down of [0.3, 0.5, 0.7, 0.9]) {
    for (const across of [0.2, 0.5, 0.8]) await tab.mouse.click(width * across, height * down);
  }
}

function conductOf(kind: ProgramKind, opening: RuntimeEvent[], tapping: RuntimeEvent[] = []) {
  // A program's plug-ins have been reviewed on their own, against their own domains and grants.
  // The host that shows a plug-in is the runtime's.
  const isOwn = ({ plugin }: RuntimeEvent) => Boolean(plugin) === (kind === 'plugin');
  const [before, after] = [opening.filter(isOwn), tapping.filter(isOwn)];

  const namesIn = (events: RuntimeEvent[]) =>
    events.flatMap((event) =>
      event.type === 'api' || event.type === 'refused' ? String(event.name).slice(0, 100) : [],
    );
  const unasked = new Set(namesIn(before));

  const requests = [...before, ...after].flatMap((event) =>
    event.type === 'network' ? { url: event.url.slice(0, maxUrlLength), kind: event.kind } : [],
  );
  // One for each host, so that a flood of calls to one cannot push another out.
  const byOrigin = new Map(
    requests.map((one) => [`${one.kind} ${/^[^?#]*?\/\/[^/?#]*|^\w*/.exec(one.url)}`, one]),
  );

  return {
    calls: [...new Set([...unasked, ...namesIn(after)])].map((name) => ({
      name,
      afterTap: !unasked.has(name),
    })),
    requests: [...byOrigin.values()].slice(0, maxRequests),
  };
}

/** For a page that ended before it could be looked at. */
export function conductOnOpening(events: RuntimeEvent[], kind: ProgramKind): Conduct {
  return { text: '', fields: [], copied: [], ...conductOf(kind, events) };
}

/** Reads the page that has just been visited, and taps all that is on it. A game is tapped blindly. */
export async function explorePage(tab: Page, visited: RuntimeEvent[], kind: ProgramKind) {
  const isGame = kind === 'game';
  const look = (frame: Frame) => frame.evaluate(readAndTap).catch(() => ({ text: '', fields: [] }));

  if (isGame) await tapAround(tab);
  const sights = isGame ? [] : await Promise.all(tab.frames().slice(1).map(look));
  const { events, copied } = await tab.evaluate(untilQuiet, visited.length);

  const short = (texts: string[]) => texts.slice(0, 100).map((text) => text.slice(0, 500));
  const conduct: Conduct = {
    text: sights
      .map(({ text }) => text)
      .join('\n')
      .slice(0, maxTextLength),
    fields: short(sights.flatMap(({ fields }) => fields)),
    copied: short(copied),
    ...conductOf(kind, visited, events),
  };

  return { conduct, failures: events.filter(({ type }) => type === 'crash' || type === 'error') };
}
