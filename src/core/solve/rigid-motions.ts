import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { formatPoint, InputError } from "../base/diagnostic.ts";
import { boundsOf, extentOf, gatherPoints, orderOf, pointAt } from "../base/points.ts";
import { conditionKey, type Outline } from "../geometry/domain.ts";
import { dot, Span, unit } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "../system/model.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import { displacementFields } from "../system/solid.ts";
import { sidesOf, type WallConditions } from "../system/wall-conditions.ts";

/** An affine field whose squared residual is below this share of its terms' squares meets every row. */
const FREE = 1e-13;
/** Smaller parts of a motion of unit size are round-off. */
const NEGLIGIBLE = 1e-5;

export interface Body {
  outline: Outline;
  nodes: NodeSet;
  model: Model;
  walls: WallConditions;
}

/** A connected piece. An affine field on it is [field][1, x, y, ...], in coordinates from its middle over its extent. */
interface Piece {
  members: number[];
  middle: number[];
  extent: number;
}

/** What the rows leave over on a piece's affine fields. */
interface Residuals {
  /** Of each two affine fields' residuals, summed over the rows. */
  products: Matrix;
  /** Per affine field: what it was divided by in them. */
  sizes: number[];
  /**
   * Whether each row's terms cancel on a motion, given how large its fields are. The products cannot tell that from a
   * field whose terms are merely tiny in its units, as a pressure's beside a huge viscosity.
   */
  cancels(motion: readonly number[], amplitudes: readonly number[]): boolean;
}

function residualProducts(rows: Rows, nodes: NodeSet, { members, middle, extent }: Piece): Residuals {
  const { fieldCount, derivatives, centres, extraOwners } = rows;
  const { dimension, coordinates } = nodes;
  const [width, count] = [dimension + 1, rows.rightSide.length];
  const size = fieldCount * width;
  const lengths = derivatives.map((derivative) => extent ** -orderOf(derivative));
  const slopes = middle.map((_, axis) => derivatives.findIndex((own) => orderOf(own) === 1 && own[axis] === 1));
  const isMember = new Set(members);
  const residuals = new Float64Array(count * size);
  const reaches = new Float64Array(count * fieldCount);
  centres.forEach((node, share) => {
    const row = share < count ? share : extraOwners[share - count];
    for (let field = 0; field < fieldCount && isMember.has(node); field++) {
      const start = coefficientsAt(rows, share, field);
      const [onValue, at] = [rows.coefficients[start], row * size + field * width];
      residuals[at] += onValue;
      for (let axis = 0; axis < dimension; axis++) {
        const onSlope = slopes[axis] < 0 ? 0 : rows.coefficients[start + slopes[axis]];
        residuals[at + 1 + axis] +=
          (onValue * (coordinates[node * dimension + axis] - middle[axis]) + onSlope) / extent;
      }
      for (let i = 0; i < lengths.length; i++)
        reaches[row * fieldCount + field] += Math.abs(rows.coefficients[start + i]) * lengths[i];
    }
  });
  const sums = new Float64Array(size * size);
  const squares = new Array<number>(fieldCount).fill(0);
  for (let row = 0; row < count; row++) {
    const own = reaches.subarray(row * fieldCount, (row + 1) * fieldCount);
    const weight = own.reduce((sum, reach) => sum + reach, 0) ** -2;
    if (!Number.isFinite(weight)) continue;
    for (let field = 0; field < fieldCount; field++) squares[field] += weight * own[field] ** 2;
    for (let i = 0; i < size; i++) {
      const factor = weight * residuals[row * size + i];
      for (let j = 0; j < size && factor !== 0; j++) sums[i * size + j] += factor * residuals[row * size + j];
    }
  }
  const sizes = Array.from({ length: size }, (_, i) => Math.sqrt(squares[Math.floor(i / width)]) || 1);
  return {
    products: new Matrix(sizes.map((first, i) => sizes.map((second, j) => sums[i * size + j] / (first * second)))),
    sizes,
    cancels: (motion, amplitudes) =>
      rows.rightSide.every((_, row) => {
        const residual = motion.reduce((sum, value, i) => sum + (residuals[row * size + i] * value) / sizes[i], 0);
        return Math.abs(residual) <= 10 * NEGLIGIBLE * dot(amplitudes, pointAt(reaches, fieldCount, row));
      }),
  };
}

/** The affine fields made of `columns` that meet every row with no data, each of unit size in the fields' scales. */
function freeAmong(products: Matrix, columns: number[]): number[][] {
  if (columns.length === 0) return [];
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products.selection(columns, columns), {
    assumeSymmetric: true,
  });
  return [...columns.keys()]
    .filter((i) => realEigenvalues[i] < FREE)
    .map((i) => products.getRow(0).map((_, column) => eigenvectorMatrix.getColumn(i)[columns.indexOf(column)] ?? 0));
}

function describeDirection(vector: readonly number[]): string {
  const direction = unit(vector).map((value) => (Math.abs(value) < NEGLIGIBLE ? 0 : value));
  const first = direction.findIndex(Boolean);
  if (direction.filter(Boolean).length === 1) return "xyz"[first];
  return formatPoint(direction.map((value) => value * Math.sign(direction[first])));
}

function describeSlides(slides: number[][], dimension: number): string[] {
  if (slides.length === 0) return [];
  if (slides.length === dimension) return ["slide in any direction"];
  if (slides.length === 1) return [`slide along ${describeDirection(slides[0])}`];
  const span = new Span();
  for (const slide of slides) span.add(slide, 0);
  const across = [0, 1, 2].map((axis) => span.rejection([0, 1, 2].map((other) => Number(other === axis))));
  return [`slide in the plane across ${describeDirection(across.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a)))}`];
}

/** `motion` is [axis][1, x, y, ...]. Undefined unless it is a rotation. */
function describeTurn(motion: number[][], { middle, extent }: Piece, isAlone: boolean): string | undefined {
  const spin = Math.max(...motion.flatMap((own) => own.slice(1).map(Math.abs)));
  const isSkew = motion.every((own, a) =>
    motion.every((other, b) => Math.abs(own[1 + b] + other[1 + a]) < NEGLIGIBLE * spin),
  );
  if (!isSkew) return undefined;
  if (motion.length === 3)
    return `turn about an axis along ${describeDirection([motion[2][2], motion[0][3], motion[1][1]])}`;
  const shifts = [-motion[1][0] / motion[1][1], motion[0][0] / motion[1][1]];
  const centre = middle.map((value, axis) => value + extent * shifts[axis]);
  return isAlone
    ? `turn about ${formatPoint(centre.map((value) => (Math.abs(value) < NEGLIGIBLE * extent ? 0 : value)))}`
    : "turn";
}

function refusePiece(body: Body, rows: Rows, piece: Piece): void {
  const { outline, nodes, model, walls } = body;
  const { dimension } = nodes;
  const width = dimension + 1;
  const { products, sizes, cancels } = residualProducts(rows, nodes, piece);
  const moving = displacementFields(model, walls);
  // A plate's deflection has a check of its own.
  const all = [...sizes.keys()].filter(
    (column) => model.hidden.length === 0 || moving.includes(Math.floor(column / width)),
  );
  const shareOf = (motion: number[], field: number): number =>
    Math.hypot(...motion.slice(field * width, (field + 1) * width));
  const isFree = (motion: number[]): boolean => {
    const kept = motion.map((value, i) => (shareOf(motion, Math.floor(i / width)) > NEGLIGIBLE ? value : 0));
    return cancels(
      kept,
      model.fields.map((_, field) => shareOf(kept, field) / sizes[field * width]),
    );
  };
  // A periodic cell has no wall to hold, and keeps the fixing of its mean.
  const slides = outline.periods
    ? []
    : freeAmong(
        products,
        moving.map((field) => field * width),
      );
  const levels = new Span();
  for (const level of freeAmong(
    products,
    all.filter((column) => column % width === 0),
  ))
    levels.add(level, 0);
  const tilts = freeAmong(products, all).filter((motion) => isFree(motion) && levels.add(motion, 0.1));
  if (slides.length + tilts.length === 0) return;

  const rowsOf = (motion: number[], fields: number[]): number[][] =>
    fields.map((field) =>
      motion.slice(field * width, (field + 1) * width).map((value) => value / sizes[field * width]),
    );
  const tilted = [...model.fields.keys()].filter((field) => tilts.some((tilt) => shareOf(tilt, field) > NEGLIGIBLE));
  const axes = (moving.length > 0 ? moving : tilted).slice(0, dimension);
  const turn =
    axes.length === dimension && tilts.length > 0 && describeTurn(rowsOf(tilts[0], axes), piece, slides.length === 0);
  const names = tilted.map((field) => model.fields[field]).join(" and ");
  const motions = [
    ...describeSlides(
      slides.map((slide) => rowsOf(slide, axes).map(([shift]) => shift)),
      dimension,
    ),
    ...(tilts.length === 0
      ? []
      : [turn ? (tilts.length > 1 ? "turn" : turn) : `take on any multiple of a linear function in ${names}`]),
  ];
  const sides = piece.members.filter((node) => node < nodes.wallCount).flatMap((node) => sidesOf(nodes, node));
  const parts = [...new Set(sides.map((side) => nodes.wall.sideParts[side]))].filter(
    (part) => !outline.parts[part].role,
  );
  const keys = new Set(
    parts.map((part) => `"${conditionKey(outline.parts[part], Object.fromEntries(model.conditions))}"`),
  );
  const at = pointAt(nodes.coordinates, dimension, piece.members[piece.members.length >> 1]);
  const subject = piece.members.length < nodes.count ? `The piece around ${formatPoint(at)}` : "The body";
  const isRigid = slides.length > 0 || turn;
  const held = (isRigid ? axes : tilted).map((field) => `${model.fields[field]} = 0`).join(", ");
  const conditions =
    keys.size > 0
      ? `the conditions on ${[...keys].map((key) => (key !== '"*"' ? key : keys.size > 1 ? "the other parts" : "its whole boundary")).join(", ")} let it`
      : "it can";
  throw new InputError(
    `${subject} is ${isRigid ? "free to move rigidly" : "not held"}: ${conditions} ${motions.join(" and ")}.`,
    {
      at,
      parts,
      path: ["problem", "boundary"],
      hint: `Fix one part of its wall, with ${held}${isRigid ? ", or add a symmetry wall that blocks this motion" : ""}. Loads that balance do not hold it.`,
    },
  );
}

/**
 * Refuses a system that some affine field solves with no data: a displacement's constant, or any field with a slope.
 * Other constants only leave a level open. `pieces` labels each node with its connected piece.
 */
export function refuseRigidMotions(body: Body, rows: Rows, pieces: Int32Array): void {
  const { coordinates, dimension } = body.nodes;
  for (const label of new Set(pieces)) {
    const members = [...pieces.keys()].filter((node) => pieces[node] === label);
    const bounds = boundsOf(gatherPoints(coordinates, dimension, members), dimension);
    const middle = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
    refusePiece(body, rows, { members, middle, extent: extentOf(bounds) || 1 });
  }
}
