import type { Party } from './party';

interface Entry<Item> {
  item: Item;
  cost: number;
}

/** A party, or a group of parties. It exists only while it has something waiting or running. */
class Share<Item> {
  readonly members = new Map<string, Share<Item>>();
  readonly entries: Entry<Item>[] = [];
  /** The cost of all that waits here and below. */
  waiting = 0;
  running = 0;
  /** The cost that has been taken, counted on from the group's `clock` at the time of joining. */
  served: number;
  /** How much the member whose turn came last had been served before it. */
  clock = 0;

  constructor(
    readonly name = '',
    readonly group?: Share<Item>,
  ) {
    this.served = group?.clock ?? 0;
  }

  get party(): Party {
    return this.group ? [...this.group.party, this.name] : [];
  }

  goesBefore(other: Share<Item>): boolean {
    return (this.running - other.running || this.served - other.served) < 0;
  }

  /** Changes the counts of this share and of the groups that it is in. */
  add(change: { waiting?: number; running?: number }): void {
    this.waiting += change.waiting ?? 0;
    this.running += change.running ?? 0;
    if (this.waiting === 0 && this.running === 0) this.group?.members.delete(this.name);
    this.group?.add(change);
  }

  charge(cost: number): void {
    if (!this.group) return;

    this.group.clock = Math.max(this.group.clock, this.served);
    this.served += cost;
    this.group.charge(cost);
  }

  /** The party with the most waiting, within the group with the most. Of equals, the latest. */
  longest(): Share<Item> {
    let longest: Share<Item> | undefined;
    for (const member of this.members.values()) {
      if (member.waiting > 0 && member.waiting >= (longest?.waiting ?? 0)) longest = member;
    }
    return longest?.longest() ?? this;
  }

  backlog(): Backlog[] {
    return [...this.members.values()]
      .filter((member) => member.waiting > 0)
      .flatMap((member) => {
        const { party, waiting, entries } = member;
        return [{ party, waiting, isWhole: entries.length > 0 }, ...member.backlog()];
      });
  }

  next(light: Lightness): Share<Item> | undefined {
    if (this.entries.length > 0) return light.levels <= 0 ? this : undefined;

    let best: { member: Share<Item>; party: Share<Item> } | undefined;
    for (const member of this.members.values()) {
      if (member.waiting === 0 || (best && !member.goesBefore(best.member))) continue;

      const isLight = member.running < light.below;
      const party = member.next(isLight ? { ...light, levels: light.levels - 1 } : light);
      if (party) best = { member, party };
    }
    return best?.party;
  }
}

/** Asks for a party that has fewer than `below` items running, at this many of its levels. */
interface Lightness {
  levels: number;
  below: number;
}

export interface Backlog {
  party: Party;
  waiting: number;
  /** False for a group of parties. */
  isWhole: boolean;
}

export interface Turn<Item> {
  item: Item;
  /** Says that the item no longer runs. */
  end(): void;
}

/**
 * A bounded queue in which parties take turns. The next item is that of the party with the fewest
 * running and, of those, the least served. A party that is alone may fill the queue, and gives up
 * its newest items when others need the room.
 */
export class FairQueue<Item> {
  private readonly root = new Share<Item>();

  /** The limit is on the sum of the waiting items' costs, which are whole numbers above zero. */
  constructor(private readonly maxWaiting: number) {}

  /** The cost of all that waits, or of one group's part. */
  waitingOf(group: Party = []): number {
    return this.find(group)?.waiting ?? 0;
  }

  /** The party that gives way when the queue is full. */
  longest(): Party {
    return this.root.longest().party;
  }

  get running(): number {
    return this.root.running;
  }

  /** Returns the items that no longer fit, which may include this one. */
  add(party: Party, item: Item, cost = 1): Item[] {
    let share = this.root;
    for (const name of party) {
      const member = share.members.get(name) ?? new Share(name, share);
      share.members.set(name, member);
      share = member;
    }
    share.entries.push({ item, cost });
    share.add({ waiting: cost });

    const shed: Item[] = [];
    while (this.root.waiting > this.maxWaiting) {
      const longest = this.root.longest();
      const newest = longest.entries.pop() as Entry<Item>;
      longest.add({ waiting: -newest.cost });
      shed.push(newest.item);
    }
    return shed;
  }

  /** The next item of all, or of those `within` one group. */
  take({ within = [], light = { levels: 0, below: 0 } }: TakeOptions = {}): Turn<Item> | undefined {
    const share = this.find(within)?.next(light);
    const entry = share?.entries.shift();
    if (!share || !entry) return undefined;

    share.charge(entry.cost);
    share.add({ waiting: -entry.cost, running: 1 });
    return { item: entry.item, end: () => share.add({ running: -1 }) };
  }

  /** Each party, and each group of them, that has something waiting. */
  backlog(): Backlog[] {
    return this.root.backlog();
  }

  private find(party: Party): Share<Item> | undefined {
    return party.reduce<Share<Item> | undefined>(
      (share, name) => share?.members.get(name),
      this.root,
    );
  }
}

interface TakeOptions {
  within?: Party;
  light?: Lightness;
}
