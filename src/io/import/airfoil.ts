import { greatestIndex, leastIndex } from "d3-array";
import { formatNumber, InputError } from "../../core/base/diagnostic.ts";
import { boundsOf } from "../../core/base/points.ts";
import { distance, type Point, signedArea } from "./contour.ts";
import { countWere, ImportJob, placesOf, type Reading } from "./job.ts";
import { requireCount } from "./limits.ts";
import { partNameOf } from "./names.ts";
import { hasNumber, type Row } from "./rows.ts";
import { pointsOf } from "./table-layout.ts";

/** All in chords. A wider gap is a flat back by design. */
const WIDEST_SHARP_GAP = 0.01;
const BLEND_LENGTH = 0.1;
const THICKEST = 0.6;

interface Section {
  layout: string;
  title?: string;
  /** From the trailing edge round the nose and back. */
  ring: Point[];
  nose: number;
  chord: number;
}

const isPair = ({ values }: Row): boolean => values.length === 2 && !values.some(Number.isNaN);

/** The rows of the coordinates. Above them may stand a title, the box of MSES, and Lednicer's two counts. */
function coordinateRows(rows: readonly Row[], job: ImportJob): { title?: string; body: Row[] } {
  const start = Math.max(
    0,
    rows.findIndex((row) => !row.isComment && isPair(row)),
  );
  const end = rows.findLastIndex((row) => hasNumber(row) && !Number.isNaN(row.values[0]));
  const body = rows.slice(start, end + 1).filter(hasNumber);
  const [first, ...rest] = body;
  const counts =
    first?.values.every((value) => Number.isInteger(value) && value > 1) &&
    rest.every(({ values }) => Math.abs(values[1]) < first.values[1] || values[0] > 1.5);
  const total = counts ? first.values[0] + first.values[1] : 0;
  const hasCounts = total > 0 && (total === rest.length || rest.every(({ values }) => values[0] < first.values[0] / 2));
  if (hasCounts && total !== rest.length)
    job.note(`Line ${first.line} announces ${total} points, but ${rest.length} follow.`);
  const title = rows.slice(0, start).find(({ text }) => !/^\W*x\b.*\b[yz]\b/i.test(text));
  return { title: partNameOf(title?.text.replace(/^"|["\s,;]+$/g, "")), body: hasCounts ? rest : body };
}

function findSection(rows: readonly Row[], job: ImportJob): Section {
  const { title, body } = coordinateRows(rows, job);
  const points = pointsOf(body, [0, 1], 2).map(([x, y]): Point => [x, y]);
  if (points.length < 5) throw new InputError("An airfoil needs at least 5 points.");
  const { min, max } = boundsOf(points.flat(), 2);
  const chord = max[0] - min[0];
  const along = ([x]: Point): number => (x - min[0]) / chord;
  const jump = points.findIndex((point, i) => i > 0 && Math.abs(along(point) - along(points[i - 1])) > 0.8);
  const startsAtNose = along(points[0]) < 0.5;
  // Two runs are split where x jumps back, or, from the nose round to the nose, just after the first greatest x.
  const split = jump > 0 ? jump : startsAtNose ? (greatestIndex(points, along) ?? 0) + 1 : 0;
  const [first, second] = [points.slice(0, split), points.slice(split)];
  const ring =
    split === 0
      ? points
      : jump < 0
        ? [...(along(second[0] ?? first[0]) < 1 ? first.slice(-1) : []), ...second, ...first]
        : startsAtNose
          ? [...first.toReversed(), ...second]
          : [...first, ...second.toReversed()];
  const nose = leastIndex(ring, along) ?? 0;
  const stray = ring.find((point, i) => i > 0 && (i <= nose ? 1 : -1) * (along(point) - along(ring[i - 1])) > 2e-3);
  if (stray || [ring[0], ring[ring.length - 1]].some((end) => !(along(end) > 0.95))) {
    const fault = stray
      ? `x turns back on line ${body[points.indexOf(stray)].line}`
      : "one surface stops short of the trailing edge";
    throw new InputError(`The points are in neither Selig nor Lednicer order: ${fault}.`, {
      hint: "Each surface must run from one edge to the other. For bare nodes, read the file as a table.",
    });
  }
  return { layout: jump > 0 && startsAtNose ? "Lednicer" : "Selig", title, ring, nose, chord };
}

/**
 * Whether rows of numbers are an airfoil rather than nodes: two thin surfaces over a chord of 1 or 100, or over any chord
 * if `isHinted`. With the hint, a damaged airfoil counts too, so that it is refused rather than read as nodes.
 */
export function looksLikeAirfoil(rows: readonly Row[], isHinted: boolean): boolean {
  const job = new ImportJob();
  const points = coordinateRows(rows, job)
    .body.filter(isPair)
    .map((row) => row.values);
  if (points.length < 5 || 2 * points.length < rows.filter(hasNumber).length) return false;
  const { min, max } = boundsOf(points.flat(), 2);
  const chord = max[0] - min[0];
  const isUnit = Math.abs(min[0]) < 0.02 * chord && [1, 100].some((usual) => Math.abs(chord / usual - 1) < 0.02);
  if (!(max[1] - min[1] < THICKEST * chord && max[1] > min[1]) || !(isUnit || isHinted)) return false;
  // Over two surfaces x travels two chords, and a third if it jumps back.
  const travel = points.reduce((sum, [x], i) => sum + Math.abs(x - points[Math.max(0, i - 1)][0]), 0) / chord;
  if (travel > 3.5) return false;
  try {
    findSection(rows, job);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return isUnit && (travel > 1.2 || (isHinted && new Set(points.map(([x]) => x)).size === points.length));
  }
}

export function readAirfoil(rows: readonly Row[], job: ImportJob): Reading {
  const { layout, title, ring: given, chord } = findSection(rows, job);
  requireCount(given.length, "edge");
  const isRepeat = (point: Point, i: number): boolean => i > 0 && distance(point, given[i - 1]) < 1e-7 * chord;
  // Both of Lednicer's surfaces start at the nose, so that point comes twice by design.
  const repeats = given.filter(
    (point, i) => isRepeat(point, i) && !(layout === "Lednicer" && point[0] < given[0][0] - 0.99 * chord),
  );
  if (repeats.length > 0) job.note(`${countWere(repeats.length, "repeated point")} left out, at ${placesOf(repeats)}.`);
  let ring = given.filter((point, i) => !isRepeat(point, i));
  const area = signedArea(ring);
  if (Math.abs(area) < 1e-7 * chord * chord)
    throw new InputError("The airfoil has no thickness.", { hint: "Draw it as a slit." });
  if (area < 0) ring.reverse();

  const nose = leastIndex(ring, ([x]) => x) ?? 0;
  const ends = [ring[0], ring[ring.length - 1]];
  const gap = distance(ends[0], ends[1]);
  const isOpen = gap > 1e-7 * chord;
  const isBlunt = isOpen && job.choose("edge", gap > WIDEST_SHARP_GAP * chord ? "blunt" : "sharp") === "blunt";
  if (isOpen) {
    const repair = isBlunt
      ? "It was closed with a straight base"
      : "The last tenth of each surface was drawn in to a sharp edge";
    job.note(`The trailing edge was open by ${formatNumber(gap)}. ${repair}.`);
  }
  if (!isBlunt) {
    ring = ring.slice(0, -1).map(([x, y], i) => {
      const [own, other] = i <= nose ? ends : ends.toReversed();
      const share = Math.max(0, 1 - (own[0] - x) / (BLEND_LENGTH * chord)) / 2;
      return [x + share * (other[0] - own[0]), y + share * (other[1] - own[1])];
    });
  }
  const edges = ring.map((_, i) => (i < nose ? "upper" : isBlunt && i === ring.length - 1 ? "base" : "lower"));
  return {
    format: `Airfoil, ${layout} order`,
    title,
    shapes: [{ type: "polygon", name: "airfoil", op: "add", points: ring.map(([x, y]) => [x, y]), edges }],
    digits: 8,
    isInFlow: true,
  };
}
