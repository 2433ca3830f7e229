// Applies finished pivots to later rows: a triangular solve and a matrix product, both on register tiles of four rows
// by two vectors. The operands are first packed in the order in which a tile reads them.
import { ENTRY_BYTES, Entries, flushed, LANES, SINGLE } from "./entries";
import { Front } from "./front";

export const TILE_WIDTH: i32 = 2 * LANES;
/** Pivots applied in one sweep. A packed strip and a packed tile of this depth stay in the first-level cache. */
const DEPTH: i32 = 128;
/** The bytes that one pivot takes in a packed tile of U, and in a packed strip of four rows of L. */
const TILE_STEP: usize = 32;
const STRIP_STEP: usize = 4 * ENTRY_BYTES;

function stripBytes(size: i32): usize {
  return STRIP_STEP * ((min(size, DEPTH) + TILE_WIDTH) as usize);
}

/** The room that elimination needs after a front's values: a tile's overrun, one strip, and the rows of U. */
export function packingBytes(size: i32): usize {
  return 128 + stripBytes(size) + TILE_STEP * ((min(size, DEPTH) * (size / TILE_WIDTH + 1)) as usize);
}

function subtractRow(at: usize, left: v128, right: v128): void {
  v128.store(at, v128.sub<Entry>(v128.load(at), left));
  v128.store(at, v128.sub<Entry>(v128.load(at, 16), right), 16);
}

/**
 * Subtracts strip * tile from `tiles` neighbouring blocks of `height` rows. The strip is [pivot][row], and each
 * tile [pivot][column]. A last tile may overrun the row: its padding is zero, so nothing changes there.
 */
function subtractTiles(
  target: usize,
  rowBytes: usize,
  height: i32,
  strip: usize,
  tile: usize,
  depth: i32,
  tiles: i32,
): void {
  const stripEnd = strip + STRIP_STEP * (depth as usize);
  for (; tiles > 0; tiles--) {
    let left0 = v128.splat<Entry>(0);
    let right0 = left0;
    let left1 = left0;
    let right1 = left0;
    let left2 = left0;
    let right2 = left0;
    let left3 = left0;
    let right3 = left0;
    let step = strip;
    do {
      const left = v128.load(tile);
      const right = v128.load(tile, 16);
      let factor = v128.load_splat<Entry>(step);
      left0 = v128.add<Entry>(left0, v128.mul<Entry>(factor, left));
      right0 = v128.add<Entry>(right0, v128.mul<Entry>(factor, right));
      factor = v128.load_splat<Entry>(step, ENTRY_BYTES);
      left1 = v128.add<Entry>(left1, v128.mul<Entry>(factor, left));
      right1 = v128.add<Entry>(right1, v128.mul<Entry>(factor, right));
      factor = v128.load_splat<Entry>(step, 2 * ENTRY_BYTES);
      left2 = v128.add<Entry>(left2, v128.mul<Entry>(factor, left));
      right2 = v128.add<Entry>(right2, v128.mul<Entry>(factor, right));
      factor = v128.load_splat<Entry>(step, 3 * ENTRY_BYTES);
      left3 = v128.add<Entry>(left3, v128.mul<Entry>(factor, left));
      right3 = v128.add<Entry>(right3, v128.mul<Entry>(factor, right));
      tile += TILE_STEP;
      step += STRIP_STEP;
    } while (step !== stripEnd);
    subtractRow(target, left0, right0);
    if (height > 1) subtractRow(target + rowBytes, left1, right1);
    if (height > 2) subtractRow(target + 2 * rowBytes, left2, right2);
    if (height > 3) subtractRow(target + 3 * rowBytes, left3, right3);
    target += TILE_STEP;
  }
}

/** All ones in the first `count` lanes. */
function leadingLanes(count: i32): v128 {
  return i32x4.gt_s(i32x4.splat(count), SINGLE ? i32x4(0, 1, 2, 3) : i32x4(0, 0, 1, 1));
}

/** Packs the rows `first` to `last` of U as tiles, each with the rows that lie wholly above it. */
function packUpper(front: Front, first: i32, last: i32, packed: usize): void {
  const size = front.size;
  const rowBytes = (size as usize) * ENTRY_BYTES;
  for (let column = first + TILE_WIDTH; column < size; column += TILE_WIDTH) {
    const keepLeft = leadingLanes(size - column);
    const keepRight = leadingLanes(size - column - LANES);
    let source = front.row(first).address(column);
    for (let row = min(column, last) - first; row > 0; row--) {
      v128.store(packed, v128.and(v128.load(source), keepLeft));
      v128.store(packed, v128.and(v128.load(source, 16), keepRight), 16);
      source += rowBytes;
      packed += TILE_STEP;
    }
  }
}

/**
 * Finishes the tile at `column`, on the diagonal of U, for the rows from `top`, one in each lane, and appends their
 * multipliers to the strip. Lanes past `lastRow` repeat that row.
 */
function solveDiagonalTile(front: Front, top: i32, lastRow: i32, column: i32, pivots: i32, strip: Entries): void {
  const size = front.size;
  const upper = front.row(column).from(column);
  const row0 = front.row(top).from(column);
  const row1 = front.row(min(top + 1, lastRow)).from(column);
  const row2 = front.row(min(top + 2, lastRow)).from(column);
  const row3 = front.row(min(top + 3, lastRow)).from(column);
  for (let j = 0, width = min(TILE_WIDTH, size - column); j < width; j++) {
    let value = v128.load_lane<Entry>(row1.address(j), v128.load_zero<Entry>(row0.address(j)), 1);
    if (SINGLE) value = v128.load32_lane(row3.address(j), v128.load32_lane(row2.address(j), value, 2), 3);
    let above = upper.from(j);
    for (let k = 0, count = min(j, pivots); k < count; k++) {
      const product = v128.mul<Entry>(v128.load(strip.address(4 * k)), v128.load_splat<Entry>(above.address(0)));
      value = v128.sub<Entry>(value, product);
      above = above.from(size);
    }
    v128.store(strip.address(4 * j), flushed(value));
    v128.store_lane<Entry>(row0.address(j), value, 0);
    v128.store_lane<Entry>(row1.address(j), value, 1);
    if (SINGLE) {
      v128.store32_lane(row2.address(j), value, 2);
      v128.store32_lane(row3.address(j), value, 3);
    }
  }
}

function updateStrip(front: Front, top: i32, height: i32, first: i32, last: i32, strip: usize, tile: usize): void {
  const rowBytes = (front.size as usize) * ENTRY_BYTES;
  const row = front.row(top);
  let column = first;
  for (; column < last; column += TILE_WIDTH) {
    const depth = column - first;
    if (depth > 0) subtractTiles(row.address(column), rowBytes, height, strip, tile, depth, 1);
    for (let lane = 0; lane < height; lane += LANES) {
      const packed = changetype<Entries>(strip).from(4 * depth + lane);
      solveDiagonalTile(front, top + lane, top + height - 1, column, last - column, packed);
    }
    tile += TILE_STEP * (depth as usize);
  }
  const tiles = (front.size - column + TILE_WIDTH - 1) / TILE_WIDTH;
  subtractTiles(row.address(column), rowBytes, height, strip, tile, last - first, tiles);
}

/** Eliminates the pivots from `firstPivot` up to `lastPivot` out of the rows from `top` up to `bottom`. */
export function applyPivots(front: Front, firstPivot: i32, lastPivot: i32, top: i32, bottom: i32): void {
  if (top >= bottom) return;
  const strip = (front.row(front.size).address(TILE_WIDTH) + 63) & ~63;
  const tiles = (strip + stripBytes(front.size) + 31) & ~31;
  for (let first = firstPivot; first < lastPivot; first += DEPTH) {
    const last = min(first + DEPTH, lastPivot);
    packUpper(front, first, last, tiles);
    for (let row = top; row < bottom; row += 4) {
      updateStrip(front, row, min(4, bottom - row), first, last, strip, tiles);
    }
  }
}
