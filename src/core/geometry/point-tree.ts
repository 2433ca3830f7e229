import { withRoom } from "../base/arrays.ts";
import { type Bounds, boundsOf } from "../base/points.ts";

const BUCKET_SIZE = 24;
const MAX_DEPTH = 200;
/** Squared distances closer than this share are a tie, so that round-off never picks a neighbour. */
const TIE = 1e-8;

/**
 * A k-d tree that grows point by point, for 1 to 3 dimensions. Cells are halved, so its shape depends on neither the
 * order of insertion nor how much the density varies. Missing axes are stored as 0, which keeps one code path.
 */
export class PointTree {
  /** The last search's results: point numbers and their squared distances. */
  found: Int32Array = new Int32Array(256);
  foundSquared: Float64Array = new Float64Array(256);
  count = 0;

  /** Per cell: its lower child, the upper being next; or, for a leaf, -1 - its bucket. */
  private children: Int32Array = Int32Array.of(-1);
  private axes: Int32Array = new Int32Array(1);
  private splits: Float64Array = new Float64Array(1);
  private cellCount = 1;
  private sizes: Int32Array = new Int32Array(1);
  /** [bucket][slot] */
  private members: Int32Array = new Int32Array(BUCKET_SIZE);
  /** [bucket][slot][x, y, z] */
  private positions: Float64Array = new Float64Array(3 * BUCKET_SIZE);
  private bucketCount = 1;

  private readonly dimension: number;
  /** [min x, y, z, max x, y, z] of the root, and of the cell that an insertion has reached. */
  private readonly root = new Float64Array(6);
  private readonly cell = new Float64Array(6);
  private readonly point = new Float64Array(3);
  private readonly stack = new Int32Array(MAX_DEPTH + 2);
  private sortedFound: Int32Array = new Int32Array(256);
  private sortedSquared: Float64Array = new Float64Array(256);
  private tallies: Int32Array = new Int32Array(257);

  /** `bounds` should hold the points to come. */
  constructor(bounds: Bounds) {
    this.dimension = bounds.min.length;
    this.root.set(bounds.min, 0);
    this.root.set(bounds.max, 3);
  }

  static of(coordinates: Float64Array, dimension: number): PointTree {
    const tree = new PointTree(boundsOf(coordinates, dimension));
    for (let i = 0; i < coordinates.length / dimension; i++) tree.insert(coordinates, i);
    return tree;
  }

  /** Adds point `index` of interleaved coordinates. Points are numbered in the order of insertion. */
  insert(coordinates: Float64Array, index = 0): void {
    const point = this.load(coordinates, index);
    const cell = this.cell;
    for (let i = 0; i < 6; i++) cell[i] = this.root[i];
    let node = 0;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      if (this.children[node] < 0) {
        const bucket = -1 - this.children[node];
        if (this.sizes[bucket] < BUCKET_SIZE) {
          this.put(bucket, this.count++, point[0], point[1], point[2]);
          return;
        }
        this.split(node, bucket);
      }
      const axis = this.axes[node];
      const upper = point[axis] >= this.splits[node];
      cell[upper ? axis : axis + 3] = this.splits[node];
      node = this.children[node] + (upper ? 1 : 0);
    }
    throw new RangeError(`More than ${BUCKET_SIZE} nodes lie at one place.`);
  }

  /** Finds the points within `radius` of point `index` of `coordinates`, in no order, and returns how many. */
  within(coordinates: Float64Array, index: number, radius: number): number {
    const point = this.load(coordinates, index);
    const { children, axes, splits, sizes, members, positions, stack } = this;
    const x = point[0];
    const y = point[1];
    const z = point[2];
    const limit = radius * radius;
    let count = 0;
    let top = 0;
    stack[top++] = 0;
    while (top > 0) {
      let node = stack[--top];
      while (children[node] >= 0) {
        const offset = point[axes[node]] - splits[node];
        const lower = children[node];
        if (offset > radius) node = lower + 1;
        else {
          if (offset >= -radius) stack[top++] = lower + 1;
          node = lower;
        }
      }
      if (count + BUCKET_SIZE > this.found.length) {
        this.found = withRoom(this.found, count + BUCKET_SIZE);
        this.foundSquared = withRoom(this.foundSquared, count + BUCKET_SIZE);
      }
      const { found, foundSquared } = this;
      const bucket = -1 - children[node];
      const end = bucket * BUCKET_SIZE + sizes[bucket];
      for (let slot = bucket * BUCKET_SIZE; slot < end; slot++) {
        const dx = positions[3 * slot] - x;
        const dy = positions[3 * slot + 1] - y;
        const dz = positions[3 * slot + 2] - z;
        const squared = dx * dx + dy * dy + dz * dz;
        // Written always and kept by counting: the comparison is a coin toss that a branch would mispredict.
        found[count] = members[slot];
        foundSquared[count] = squared;
        count += +(squared <= limit);
      }
    }
    return count;
  }

  /** As `within`, nearest first; ties go to the lower point number. */
  sortedWithin(coordinates: Float64Array, index: number, radius: number): number {
    const count = this.within(coordinates, index, radius);
    const { found, foundSquared } = this;
    const sorted = withRoom(this.sortedFound, found.length);
    const sortedSquared = withRoom(this.sortedSquared, found.length);
    const tallies = withRoom(this.tallies, count + 2);
    // Squared distances are spread about evenly, so a counting sort leaves little for the insertion sort.
    const scale = count / (radius * radius);
    for (let i = 0; i < count + 2; i++) tallies[i] = 0;
    for (let i = 0; i < count; i++) tallies[((foundSquared[i] * scale) | 0) + 1]++;
    for (let i = 1; i <= count; i++) tallies[i] += tallies[i - 1];
    for (let i = 0; i < count; i++) {
      const place = tallies[(foundSquared[i] * scale) | 0]++;
      sorted[place] = found[i];
      sortedSquared[place] = foundSquared[i];
    }
    for (let i = 1; i < count; i++) {
      const member = sorted[i];
      const squared = sortedSquared[i];
      let j = i;
      while (j > 0 && sortedSquared[j - 1] >= squared * (1 - TIE)) {
        if (sortedSquared[j - 1] <= squared * (1 + TIE) && sorted[j - 1] < member) break;
        sorted[j] = sorted[j - 1];
        sortedSquared[j] = sortedSquared[j - 1];
        j--;
      }
      sorted[j] = member;
      sortedSquared[j] = squared;
    }
    this.sortedFound = found;
    this.sortedSquared = foundSquared;
    this.found = sorted;
    this.foundSquared = sortedSquared;
    this.tallies = tallies;
    return count;
  }

  /** As `sortedWithin`, with the radius grown from `guess` until it holds `wanted` points, or all. */
  nearest(coordinates: Float64Array, index: number, wanted: number, guess: number): number {
    let radius = guess;
    while (this.within(coordinates, index, radius) < Math.min(wanted, this.count)) radius *= 1.6;
    return this.sortedWithin(coordinates, index, radius * (1 + TIE));
  }

  private load(coordinates: Float64Array, index: number): Float64Array {
    for (let axis = 0; axis < this.dimension; axis++) this.point[axis] = coordinates[index * this.dimension + axis];
    return this.point;
  }

  private put(bucket: number, member: number, x: number, y: number, z: number): void {
    const slot = bucket * BUCKET_SIZE + this.sizes[bucket]++;
    this.members[slot] = member;
    this.positions[3 * slot] = x;
    this.positions[3 * slot + 1] = y;
    this.positions[3 * slot + 2] = z;
  }

  private split(node: number, bucket: number): void {
    const cell = this.cell;
    let axis = 0;
    for (let other = 1; other < this.dimension; other++) {
      if (cell[other + 3] - cell[other] > cell[axis + 3] - cell[axis]) axis = other;
    }
    const middle = (cell[axis] + cell[axis + 3]) / 2;
    const lower = this.cellCount;
    const upperBucket = this.bucketCount++;
    this.cellCount += 2;
    this.children = withRoom(this.children, this.cellCount);
    this.axes = withRoom(this.axes, this.cellCount);
    this.splits = withRoom(this.splits, this.cellCount);
    this.sizes = withRoom(this.sizes, this.bucketCount);
    this.members = withRoom(this.members, this.bucketCount * BUCKET_SIZE);
    this.positions = withRoom(this.positions, 3 * this.bucketCount * BUCKET_SIZE);
    this.children[node] = lower;
    this.axes[node] = axis;
    this.splits[node] = middle;
    this.children[lower] = -1 - bucket;
    this.children[lower + 1] = -1 - upperBucket;

    const { members, positions } = this;
    this.sizes[bucket] = 0;
    for (let slot = bucket * BUCKET_SIZE; slot < (bucket + 1) * BUCKET_SIZE; slot++) {
      const target = positions[3 * slot + axis] >= middle ? upperBucket : bucket;
      this.put(target, members[slot], positions[3 * slot], positions[3 * slot + 1], positions[3 * slot + 2]);
    }
  }
}
