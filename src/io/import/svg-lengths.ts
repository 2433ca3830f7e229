import type { Element } from "@xmldom/xmldom";
import { InputError } from "../../core/base/diagnostic.ts";
import type { Matrix, Point } from "./contour.ts";
import { quoted } from "./job.ts";
import { numbersIn } from "./svg-paths.ts";

/** In CSS pixels, at the default font size. */
export const UNIT_SIZES = new Map([
  ["px", 1],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
  ["pt", 96 / 72],
  ["pc", 16],
  ["em", 16],
  ["ex", 8],
]);

export function splitLength(text: string | null): { value: number; unit: string } | undefined {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*|%)$/.exec(text?.trim().toLowerCase() ?? "");
  return match ? { value: Number(match[1]), unit: match[2] || "px" } : undefined;
}

/** An attribute in user units. A percentage is of the viewport's width, height or diagonal, as the attribute implies. */
export function lengthOf(element: Element, attribute: string, [width, height]: Point): number | undefined {
  const text = element.getAttribute(attribute)?.trim();
  if (!text || text === "auto") return undefined;
  const whole = /x|width/.test(attribute) ? width : attribute === "r" ? Math.hypot(width, height) / Math.SQRT2 : height;
  const length = splitLength(text);
  const size = length && (length.unit === "%" ? whole / 100 : UNIT_SIZES.get(length.unit));
  if (length && size) return length.value * size;
  throw new InputError(`The ${attribute} of <${element.localName}> on line ${element.lineNumber} is ${quoted(text)}.`, {
    hint: "It must be a length, and a percentage needs a viewBox or a page size.",
  });
}

export function viewBoxOf(element: Element): number[] | undefined {
  const box = numbersIn(element.getAttribute("viewBox") ?? "");
  return box.length === 4 && box[2] > 0 && box[3] > 0 ? box : undefined;
}

/** Fits a viewBox into a viewport at the origin, as the element's preserveAspectRatio says. */
export function fitViewBox(element: Element, [x, y, boxWidth, boxHeight]: number[], [width, height]: Point): Matrix {
  const rule = element.getAttribute("preserveAspectRatio") ?? "";
  const scales = [width / boxWidth, height / boxHeight];
  const even = rule.includes("slice") ? Math.max(...scales) : Math.min(...scales);
  const [scaleX, scaleY] = rule.includes("none") ? scales : [even, even];
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const left = share("x") * (width - scaleX * boxWidth) - scaleX * x;
  const top = share("Y") * (height - scaleY * boxHeight) - scaleY * y;
  return [scaleX, 0, 0, scaleY, left, top];
}
