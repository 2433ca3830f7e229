import svgpath from "svgpath";
import { InputError } from "../../core/base/diagnostic.ts";
import { arcEdges, type Contour, type Edge, IDENTITY, type Matrix, type Point, weighted } from "./contour.ts";
import { quoted } from "./job.ts";

export function numbersIn(text: string): number[] {
  return (text.match(/[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi) ?? []).map(Number);
}

const ARGUMENT_COUNTS = new Map([
  ["matrix", [6]],
  ["translate", [1, 2]],
  ["scale", [1, 2]],
  ["rotate", [1, 3]],
  ["skewX", [1]],
  ["skewY", [1]],
]);

export function parseTransform(text: string | undefined): Matrix {
  if (!text?.trim() || text.trim() === "none") return IDENTITY;
  // The library passes over what it cannot read, which would put a shape in the wrong place without a word.
  const steps = text.split(")").flatMap((step) => {
    if (/^[\s,]*$/.test(step)) return [];
    const [head, list = ""] = step.replace(/(?<=\d)(px|deg)/g, "").split("(");
    const name = head.replace(",", "").trim();
    const values = numbersIn(list);
    if (ARGUMENT_COUNTS.get(name)?.includes(values.length) && /^[\d\s,.e+-]*$/i.test(list)) return `${name}(${values})`;
    throw new InputError(`The transform ${quoted(text)} cannot be read.`);
  });
  const images: number[][] = [];
  svgpath("M0 0L1 0L0 1")
    .transform(steps.join(" "))
    .iterate(([, ...point]) => images.push(point));
  const [[e, f], [a, b], [c, d]] = images;
  return [a - e, b - f, c - e, d - f, e, f];
}

/** From end points to the centre: SVG 1.1, appendix F.6.5 and F.6.6. */
function arcBetween(from: Point, [radiusX, radiusY, degrees, large, positive, x, y]: number[]): Edge[] {
  const to: Point = [x, y];
  if (radiusX === 0 || radiusY === 0 || (x === from[0] && y === from[1])) return [{ from, to }];
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [halfX, halfY] = [(from[0] - x) / 2, (from[1] - y) / 2];
  // Half the chord, in the frame where the ellipse is the unit circle.
  const chord = [(cos * halfX + sin * halfY) / Math.abs(radiusX), (cos * halfY - sin * halfX) / Math.abs(radiusY)];
  const reach = Math.hypot(chord[0], chord[1]);
  const growth = Math.max(1, reach);
  const [p, q] = chord.map((value) => value / growth);
  const offset = reach > 1 - 1e-14 ? 0 : (large === positive ? -1 : 1) * Math.sqrt(1 / reach ** 2 - 1);
  const [a, b] = [growth * Math.abs(radiusX), growth * Math.abs(radiusY)];
  const u: Point = [a * cos, a * sin];
  const v: Point = [-b * sin, b * cos];
  const center = weighted([from, to, u, v], [0.5, 0.5, offset * q, -offset * p]);
  const short = offset === 0 ? Math.PI : 2 * Math.asin(reach);
  const sweep = (positive ? 1 : -1) * (large ? 2 * Math.PI - short : short);
  return arcEdges({ center, u, v }, Math.atan2(q + offset * p, p - offset * q), sweep);
}

/** `label` names the element in a message. */
export function parsePath(data: string, label: string): Contour[] {
  const path = svgpath(data);
  if (path.err) throw new InputError(`The path of ${label} cannot be read: ${path.err.replace("SvgPath: ", "")}.`);
  const contours: Contour[] = [];
  path
    .abs()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      if (command === "M" || contours[contours.length - 1].closed) contours.push({ edges: [], closed: false });
      const contour = contours[contours.length - 1];
      const { edges } = contour;
      const from: Point = [x, y];
      const point = (i: number): Point => [values[2 * i], values[2 * i + 1]];
      const towardsControl = (end: Point): Point => weighted([end, point(0)], [1 / 3, 2 / 3]);
      if (command === "L") edges.push({ from, to: point(0) });
      else if (command === "H") edges.push({ from, to: [values[0] as number, y] });
      else if (command === "V") edges.push({ from, to: [x, values[0] as number] });
      else if (command === "C") edges.push({ from, controls: [point(0), point(1)], to: point(2) });
      else if (command === "Q")
        edges.push({ from, controls: [towardsControl(from), towardsControl(point(1))], to: point(1) });
      else if (command === "A") edges.push(...arcBetween(from, values));
      else if (command !== "M") contour.closed = true;
    });
  return contours;
}
