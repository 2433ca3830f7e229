export interface Segment {
  ax: number;
  ay: number;
  bx: number;
  by: number;
}

const LEAF_SIZE = 4;

/** Where on the segment, from 0 to 1, the point nearest to (x, y) lies. */
export function nearestFraction({ ax, ay, bx, by }: Segment, x: number, y: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  return Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
}

export function squaredDistanceToSegment(segment: Segment, x: number, y: number): number {
  const fraction = nearestFraction(segment, x, y);
  const dx = segment.ax + fraction * (segment.bx - segment.ax) - x;
  const dy = segment.ay + fraction * (segment.by - segment.ay) - y;
  return dx * dx + dy * dy;
}

/** Bounding boxes over runs of segments. Segments come in the order of their outline, so halving the list suffices. */
export class SegmentTree<Item extends Segment> {
  /** A binary heap of boxes, each [minX, minY, maxX, maxY]; box 1 is the root. */
  private readonly boxes: Float64Array;
  private readonly firstLeaf: number;
  private readonly stack = new Int32Array(64);
  readonly items: readonly Item[];

  constructor(items: readonly Item[]) {
    this.items = items;
    let firstLeaf = 1;
    while (firstLeaf * LEAF_SIZE < items.length) firstLeaf *= 2;
    this.firstLeaf = firstLeaf;
    const boxes = new Float64Array(8 * firstLeaf).map((_, i) => (i % 4 < 2 ? Infinity : -Infinity));
    const cover = (box: number, minX: number, minY: number, maxX: number, maxY: number): void => {
      boxes[4 * box] = Math.min(boxes[4 * box], minX);
      boxes[4 * box + 1] = Math.min(boxes[4 * box + 1], minY);
      boxes[4 * box + 2] = Math.max(boxes[4 * box + 2], maxX);
      boxes[4 * box + 3] = Math.max(boxes[4 * box + 3], maxY);
    };
    items.forEach(({ ax, ay, bx, by }, i) => {
      const leaf = firstLeaf + Math.floor(i / LEAF_SIZE);
      cover(leaf, Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    });
    for (let box = 2 * firstLeaf - 1; box > 1; box--) {
      cover(box >> 1, boxes[4 * box], boxes[4 * box + 1], boxes[4 * box + 2], boxes[4 * box + 3]);
    }
    this.boxes = boxes;
  }

  /** Visits every segment that meets the box, and a few that lie near it. `visit` must not search this tree. */
  search(minX: number, minY: number, maxX: number, maxY: number, visit: (item: Item, index: number) => void): void {
    const { boxes, stack, firstLeaf, items } = this;
    let top = 0;
    stack[top++] = 1;
    while (top > 0) {
      const box = stack[--top];
      const at = 4 * box;
      if (boxes[at] > maxX || boxes[at + 1] > maxY || boxes[at + 2] < minX || boxes[at + 3] < minY) continue;
      if (box < firstLeaf) {
        stack[top++] = 2 * box + 1;
        stack[top++] = 2 * box;
        continue;
      }
      const start = (box - firstLeaf) * LEAF_SIZE;
      const end = Math.min(start + LEAF_SIZE, items.length);
      for (let i = start; i < end; i++) visit(items[i], i);
    }
  }

  /** Visits the segments that the ray from (x, y) along +x (axis 0) or +y (axis 1) crosses, with how far away. */
  castRay(x: number, y: number, axis: 0 | 1, visit: (item: Item, distance: number) => void): void {
    this.search(x, y, axis === 0 ? Infinity : x, axis === 0 ? y : Infinity, (item) => {
      const acrossA = axis === 0 ? item.ay - y : item.ax - x;
      const acrossB = axis === 0 ? item.by - y : item.bx - x;
      // Half-open, so that a ray through a vertex counts one of its two segments.
      if (acrossA > 0 === acrossB > 0) return;
      const alongA = axis === 0 ? item.ax - x : item.ay - y;
      const alongB = axis === 0 ? item.bx - x : item.by - y;
      const distance = alongA + ((alongB - alongA) * acrossA) / (acrossA - acrossB);
      if (distance > 0) visit(item, distance);
    });
  }

  /** The distance to the nearest segment, or `limit` if that is less. */
  distance(x: number, y: number, limit: number): number {
    const { boxes, stack, firstLeaf, items } = this;
    const boxDistance = (box: number): number => {
      const dx = Math.max(boxes[4 * box] - x, 0, x - boxes[4 * box + 2]);
      const dy = Math.max(boxes[4 * box + 1] - y, 0, y - boxes[4 * box + 3]);
      return dx * dx + dy * dy;
    };
    let best = limit * limit;
    let top = 0;
    stack[top++] = 1;
    while (top > 0) {
      const box = stack[--top];
      if (boxDistance(box) >= best) continue;
      if (box < firstLeaf) {
        const nearer = boxDistance(2 * box) <= boxDistance(2 * box + 1) ? 2 * box : 2 * box + 1;
        stack[top++] = nearer ^ 1;
        stack[top++] = nearer;
        continue;
      }
      const start = (box - firstLeaf) * LEAF_SIZE;
      const end = Math.min(start + LEAF_SIZE, items.length);
      for (let i = start; i < end; i++) best = Math.min(best, squaredDistanceToSegment(items[i], x, y));
    }
    return best < limit * limit ? Math.sqrt(best) : limit;
  }
}

/** Where two segments cross, as the fraction of each; undefined if they do not. Half-open like `castRay`. */
export function crossing(first: Segment, second: Segment): [number, number] | undefined {
  const dx = first.bx - first.ax;
  const dy = first.by - first.ay;
  const sideA = dx * (second.ay - first.ay) - dy * (second.ax - first.ax);
  const sideB = dx * (second.by - first.ay) - dy * (second.bx - first.ax);
  if (sideA > 0 === sideB > 0) return undefined;
  const onSecond = sideA / (sideA - sideB);
  const x = second.ax + onSecond * (second.bx - second.ax) - first.ax;
  const y = second.ay + onSecond * (second.by - second.ay) - first.ay;
  const onFirst = (x * dx + y * dy) / (dx * dx + dy * dy);
  return onFirst > 0 && onFirst < 1 ? [onFirst, onSecond] : undefined;
}
