// Applies finished pivots to later rows: a triangular solve and a matrix product, both on 4 x 4 register tiles.
// The operands are first packed in the order in which a tile reads them (Goto and van de Geijn's scheme).
import { Reals } from "./arrays";
import { Front } from "./front";

/** Pivots applied in one sweep. A packed strip and a packed tile of this depth stay in the first-level cache. */
const DEPTH: i32 = 128;
/** Bytes in four reals: one step of a packed strip or tile. */
const STEP: usize = 32;

/** The room that elimination needs after a front's values: a tile's overrun, one strip, and the rows of U. */
export function packingBytes(size: i32): usize {
  return 128 + STEP * (min(size, DEPTH) as usize) * (((size as usize) >> 2) + 2);
}

function subtractRow(at: usize, left: v128, right: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), left));
  v128.store(at, f64x2.sub(v128.load(at, 16), right), 16);
}

/**
 * Subtracts strip * tile from `tiles` neighbouring blocks of `height` rows. The strip is [step][row], and each tile
 * [step][column], of `bytes` bytes. A last tile may overrun the row: its padding is zero, so nothing changes there.
 */
function subtractTiles(
  target: usize,
  rowBytes: usize,
  height: i32,
  strip: usize,
  tile: usize,
  bytes: usize,
  tiles: i32,
): void {
  const stripEnd = strip + bytes;
  for (; tiles > 0; tiles--) {
    let left0 = f64x2.splat(0);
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
      let factor = v128.load64_splat(step);
      left0 = f64x2.add(left0, f64x2.mul(factor, left));
      right0 = f64x2.add(right0, f64x2.mul(factor, right));
      factor = v128.load64_splat(step, 8);
      left1 = f64x2.add(left1, f64x2.mul(factor, left));
      right1 = f64x2.add(right1, f64x2.mul(factor, right));
      factor = v128.load64_splat(step, 16);
      left2 = f64x2.add(left2, f64x2.mul(factor, left));
      right2 = f64x2.add(right2, f64x2.mul(factor, right));
      factor = v128.load64_splat(step, 24);
      left3 = f64x2.add(left3, f64x2.mul(factor, left));
      right3 = f64x2.add(right3, f64x2.mul(factor, right));
      tile += STEP;
      step += STEP;
    } while (step !== stripEnd);
    subtractRow(target, left0, right0);
    if (height > 1) subtractRow(target + rowBytes, left1, right1);
    if (height > 2) subtractRow(target + 2 * rowBytes, left2, right2);
    if (height > 3) subtractRow(target + 3 * rowBytes, left3, right3);
    target += STEP;
  }
}

/** Packs the rows `first` to `last` of U as tiles, each with the rows that lie wholly above it. */
function packUpper(front: Front, first: i32, last: i32, packed: usize): void {
  const size = front.size;
  const rowBytes = (size as usize) << 3;
  for (let column = first + 4; column < size; column += 4) {
    const width = i64x2.splat(size - column);
    const keepLeft = i64x2.gt_s(width, i64x2(0, 1));
    const keepRight = i64x2.gt_s(width, i64x2(2, 3));
    let source = front.row(first).address(column);
    for (let row = min(column, last) - first; row > 0; row--) {
      v128.store(packed, v128.and(v128.load(source), keepLeft));
      v128.store(packed, v128.and(v128.load(source, 16), keepRight), 16);
      source += rowBytes;
      packed += STEP;
    }
  }
}

/** Finishes the tile at `column`, on the diagonal of U, and appends its multipliers to the strip. */
function solveDiagonalTile(front: Front, top: i32, height: i32, column: i32, last: i32, strip: Reals): void {
  const size = front.size;
  const upper = front.row(column).from(column);
  let row = front.row(top).from(column);
  if (last - column >= 4) {
    const u01 = upper[1];
    const u02 = upper[2];
    const u03 = upper[3];
    const u12 = upper[size + 2];
    const u13 = upper[size + 3];
    const u23 = upper[2 * size + 3];
    for (let i = 0; i < height; i++) {
      const l0 = row[0];
      const l1 = row[1] - l0 * u01;
      const l2 = row[2] - l0 * u02 - l1 * u12;
      const l3 = row[3] - l0 * u03 - l1 * u13 - l2 * u23;
      const packed = strip.from(i);
      row[1] = l1;
      row[2] = l2;
      row[3] = l3;
      packed[0] = l0;
      packed[4] = l1;
      packed[8] = l2;
      packed[12] = l3;
      row = row.from(size);
    }
    return;
  }
  const width = min(4, size - column);
  for (let i = 0; i < height; i++) {
    for (let k = 0; k < last - column; k++) {
      const multiplier = row[k];
      strip[4 * k + i] = multiplier;
      for (let j = k + 1; j < width; j++) row[j] -= multiplier * upper[k * size + j];
    }
    row = row.from(size);
  }
}

function updateStrip(front: Front, top: i32, height: i32, first: i32, last: i32, strip: usize, tile: usize): void {
  const rowBytes = (front.size as usize) << 3;
  const row = front.row(top);
  let column = first;
  for (; column < last; column += 4) {
    const bytes = STEP * ((column - first) as usize);
    if (bytes > 0) subtractTiles(row.address(column), rowBytes, height, strip, tile, bytes, 1);
    solveDiagonalTile(front, top, height, column, last, changetype<Reals>(strip + bytes));
    tile += bytes;
  }
  const tiles = (front.size - column + 3) >> 2;
  subtractTiles(row.address(column), rowBytes, height, strip, tile, STEP * ((last - first) as usize), tiles);
}

/** Eliminates the pivots from `firstPivot` up to `lastPivot` out of the rows from `top` up to `bottom`. */
export function applyPivots(front: Front, firstPivot: i32, lastPivot: i32, top: i32, bottom: i32): void {
  if (top >= bottom) return;
  const strip = (front.row(front.size).address(4) + 63) & ~63;
  const tiles = strip + STEP * (min(front.size, DEPTH) as usize);
  for (let first = firstPivot; first < lastPivot; first += DEPTH) {
    const last = min(first + DEPTH, lastPivot);
    packUpper(front, first, last, tiles);
    for (let row = top; row < bottom; row += 4)
      updateStrip(front, row, min(4, bottom - row), first, last, strip, tiles);
  }
}
