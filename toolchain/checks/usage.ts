import type { SourcePosition } from '@/toolchain/findings/position';
import { counterpartOf } from '../alipay-apis';
import type { Dialect } from '../project/dialect';

/** What the code names, each with the first place that names it. */
export class Usage {
  readonly apis = new Map<string, SourcePosition>();
  readonly tags = new Map<string, SourcePosition>();
  /** Such as `https://api.example.com`. */
  readonly origins = new Map<string, SourcePosition>();
  /** Some code picks an API by a name that is known only at run time. */
  hasComputedApi = false;

  noteApi(name: string, place: SourcePosition): void {
    keepFirst(this.apis, name, place);
  }

  /** The named APIs, and those behind them: `my.scan` is refused where `scanCode` is restricted. */
  reachedApis(dialect: Dialect): Map<string, SourcePosition> {
    const reached = new Map(this.apis);

    if (dialect.name === 'alipay') {
      for (const [name, place] of this.apis) keepFirst(reached, counterpartOf(name), place);
    }

    return reached;
  }

  noteTag(name: string, place: SourcePosition): void {
    keepFirst(this.tags, name, place);
  }

  /** Only a string that begins with a URL counts: one inside a sentence is a link for people. */
  noteString(text: string, place: SourcePosition): void {
    const start =
      /^\s*((?:https?|wss?):\/\/)(?:[^\s/@]*@)?(\[[\da-f:]+\]|[\p{L}\d.-]+)(?=$|[:/?#\s])/iu.exec(
        text,
      );
    const address = start && `${start[1]}${start[2]}`;

    if (address && URL.canParse(address)) keepFirst(this.origins, new URL(address).origin, place);
  }
}

function keepFirst(places: Map<string, SourcePosition>, name: string, place: SourcePosition): void {
  const known = places.get(name);

  const isEarlier =
    !known ||
    place.source.path < known.source.path ||
    (place.source.path === known.source.path && place.offset < known.offset);

  if (isEarlier) places.set(name, place);
}
