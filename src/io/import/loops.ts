/** Splits links that make closed walks into loops that visit no vertex twice. */
export function simpleLoops<Link extends { start: number; end: number }>(links: readonly Link[]): Link[][] {
  const leaving = new Map<number, Link[]>();
  for (const link of links) append(leaving, link.start, link);
  const loops: Link[][] = [];
  for (const { start } of links) {
    const walk: Link[] = [];
    const places = new Map<number, number>();
    for (let link = leaving.get(start)?.shift(); link; link = leaving.get(link.end)?.shift()) {
      places.set(link.start, walk.push(link) - 1);
      const place = places.get(link.end);
      if (place === undefined) continue;
      loops.push(walk.splice(place));
      for (const member of loops[loops.length - 1]) places.delete(member.start);
    }
  }
  return loops;
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}

/** The same number for both directions of an edge. */
export function pairKey(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}
