import { DOMParser, type Element, ParseError } from "@xmldom/xmldom";
import { InputError } from "../../core/base/diagnostic.ts";
import {
  arcEdges,
  type Contour,
  compose,
  type Edge,
  IDENTITY,
  type Matrix,
  type Point,
  transformEdge,
  translation,
  upright,
} from "./contour.ts";
import { drawingShapes } from "./drawing.ts";
import { countWere, type ImportJob, quoted, type Reading, tallyOf } from "./job.ts";
import { DEEPEST_NESTING, requireCount } from "./limits.ts";
import { partNameOf } from "./names.ts";
import { fitViewBox, lengthOf, splitLength, UNIT_SIZES, viewBoxOf } from "./svg-lengths.ts";
import { numbersIn, parsePath, parseTransform } from "./svg-paths.ts";
import { readStyleSheet, type Style, styleOf } from "./svg-style.ts";

const GROUPS = ["g", "a", "svg", "switch", "symbol"];
const FIGURES = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];
const WITHOUT_OUTLINE = ["text", "image", "flowRoot"];

/** What an element takes from those round it. */
interface Place {
  matrix: Matrix;
  viewport: Point;
  style: Style;
  name?: string;
  ancestors: readonly Element[];
}

function parseXml(text: string): Element {
  try {
    // Only fatal errors stop it: entities that a DOCTYPE declares are not expanded, and do no harm.
    const root = new DOMParser({ onError: () => undefined }).parseFromString(text.trim(), "text/xml").documentElement;
    if (root?.localName === "svg") return root;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new InputError(
      `The XML is broken near line ${error.locator?.lineNumber || 1}: ${error.message.slice(0, 100)}.`,
      {
        hint: "The file may be cut short. Save it again.",
      },
    );
  }
  throw new InputError("This is XML, but not an SVG drawing: its outermost element is not <svg>.");
}

function childrenOf(element: Element): Element[] {
  return [...element.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
}

function figureContours(element: Element, viewport: Point): Contour[] {
  const tag = element.localName;
  const label = `<${tag}> on line ${element.lineNumber}`;
  const length = (attribute: string): number | undefined => lengthOf(element, attribute, viewport);
  const lengths = (...attributes: string[]): number[] => attributes.map((attribute) => length(attribute) ?? 0);
  if (tag === "path") return parsePath(element.getAttribute("d") ?? "", label);
  if (tag === "line") return parsePath(`M${lengths("x1", "y1", "x2", "y2")}`, label);
  if (tag === "polygon" || tag === "polyline") {
    const values = numbersIn(element.getAttribute("points") ?? "");
    return values.length > 0 ? parsePath(`M${values}${tag === "polygon" ? "Z" : ""}`, label) : [];
  }
  const radii =
    tag === "circle" ? lengths("r", "r") : [length("rx") ?? length("ry") ?? 0, length("ry") ?? length("rx") ?? 0];
  if (tag !== "rect") {
    const [x, y] = lengths("cx", "cy");
    const edges = arcEdges(upright([x, y], radii[0], radii[1]), 0, 2 * Math.PI);
    return Math.min(...radii) > 0 ? [{ edges, closed: true }] : [];
  }
  const [x, y, width, height] = lengths("x", "y", "width", "height");
  if (!(width > 0 && height > 0)) return [];
  const [a, b] = Math.min(...radii) > 0 ? [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)] : [0, 0];
  const corner = (dx: number, dy: number): string => `a${a} ${b} 0 0 1 ${dx} ${dy}`;
  const down = `M${x + a} ${y}H${x + width - a}${corner(a, b)}V${y + height - b}${corner(-a, b)}`;
  return parsePath(`${down}H${x + a}${corner(-a, -b)}V${y + b}${corner(a, -b)}Z`, label);
}

/** The page in the unit of its width, with the origin at its lower left corner and y up. */
function pageOf(root: Element): { matrix: Matrix; viewport: Point; size: Point; unit?: string } {
  const box = viewBoxOf(root);
  const lengths = ["width", "height"].map((attribute) => {
    const length = splitLength(root.getAttribute(attribute));
    return length && length.value > 0 && UNIT_SIZES.has(length.unit) ? length : undefined;
  });
  const unit = (lengths[0] ?? lengths[1])?.unit;
  const pixel = 1 / (UNIT_SIZES.get(unit ?? "px") as number);
  const [width, height] = lengths.map((length) => length && length.value * (UNIT_SIZES.get(length.unit) ?? 1) * pixel);
  if (!box) {
    const size: Point = [width ?? 0, height ?? 0];
    return { matrix: [pixel, 0, 0, -pixel, 0, size[1]], viewport: [size[0] / pixel, size[1] / pixel], size, unit };
  }
  const scale = width ? width / box[2] : height ? height / box[3] : 1;
  const size: Point = [width ?? scale * box[2], height ?? scale * box[3]];
  const matrix = compose([1, 0, 0, -1, 0, size[1]], fitViewBox(root, box, size));
  return { matrix, viewport: [box[2], box[3]], size, unit };
}

function isBackdrop({ edges }: Contour, style: Style, [width, height]: Point): boolean {
  const isWhite = /^(white|#fff|#ffffff|rgb\((255|100%)(, ?\2){2}\))$/i.test(style.get("fill") ?? "");
  const isOnRim = (value: number, size: number): boolean => Math.abs(value / size - 0.5) > 0.499;
  return isWhite && edges.every(({ to, controls }) => !controls && isOnRim(to[0], width) && isOnRim(to[1], height));
}

export function readSvg(text: string, job: ImportJob): Reading {
  const root = parseXml(text);
  const elements = [root];
  for (const element of elements) for (const child of childrenOf(element)) elements.push(child);
  const byId = new Map(elements.toReversed().map((element) => [`#${element.getAttribute("id")}`, element]));
  const sheets = elements.filter((element) => element.localName === "style").map((element) => element.textContent);
  const rules = readStyleSheet(sheets.join("\n"), job);
  const page = pageOf(root);
  const contours: Contour[] = [];
  const skipped: string[] = [];
  const tally = { hidden: 0, elements: 0, edges: 0, hasBackdrop: false };

  function draw(element: Element, { matrix, viewport, style, name }: Place): void {
    const isFilled = !/^(none|transparent)$/.test(style.get("fill") ?? "") && element.localName !== "line";
    const isPainted = isFilled || element.localName === "line" || (style.get("stroke") ?? "none") !== "none";
    if (!isPainted || /hidden|collapse/.test(style.get("visibility") ?? "")) {
      tally.hidden++;
      return;
    }
    const fill: Contour["fill"] = isFilled
      ? { rule: style.get("fill-rule") === "evenodd" ? "evenodd" : "nonzero" }
      : undefined;
    for (const { edges, closed } of figureContours(element, viewport)) {
      tally.edges += edges.length;
      requireCount(tally.edges, "edge");
      contours.push({ edges: edges.map((edge) => transformEdge({ ...edge, name }, matrix)), closed, fill });
      if (contours.length === 1) tally.hasBackdrop = isBackdrop(contours[0], style, page.size);
    }
  }

  function visit(element: Element, outer: Place, user?: Element): void {
    const tag = element.localName ?? "";
    requireCount(++tally.elements, "element");
    if (WITHOUT_OUTLINE.includes(tag)) skipped.push(`<${tag}>`);
    if (![...GROUPS, ...FIGURES, "use"].includes(tag) || (tag === "symbol" && !user)) return;
    if (outer.ancestors.includes(element))
      throw new InputError(`The <use> on line ${(user ?? element).lineNumber} refers to itself.`);
    if (outer.ancestors.length > DEEPEST_NESTING)
      throw new InputError(`Groups are nested more than ${DEEPEST_NESTING} deep.`);
    const style = styleOf(element, outer.style, rules);
    if (style.get("display") === "none" || Number(style.get("opacity")) === 0) {
      tally.hidden++;
      return;
    }
    for (const property of ["clip-path", "mask", "transform-origin"]) {
      if ((style.get(property) ?? "none") !== "none") job.note(`The property ${property} was ignored.`);
    }
    const label =
      element === root ? undefined : partNameOf(element.getAttribute("inkscape:label") || element.getAttribute("id"));
    const place: Place = {
      matrix: compose(outer.matrix, parseTransform(style.get("transform"))),
      viewport: outer.viewport,
      style,
      name: user?.hasAttribute("id") ? outer.name : (label ?? outer.name),
      ancestors: [...outer.ancestors, element],
    };
    const length = (attribute: string, of = element): number | undefined => lengthOf(of, attribute, outer.viewport);
    const isViewport = element !== root && (tag === "svg" || tag === "symbol");
    if (isViewport || tag === "use")
      place.matrix = compose(place.matrix, translation(length("x") ?? 0, length("y") ?? 0));
    if (isViewport) {
      const side = (name: string, axis: number): number => length(name, user) ?? length(name) ?? outer.viewport[axis];
      const size: Point = [side("width", 0), side("height", 1)];
      const box = viewBoxOf(element);
      place.matrix = compose(place.matrix, box ? fitViewBox(element, box, size) : IDENTITY);
      place.viewport = box ? [box[2], box[3]] : size;
    }

    if (FIGURES.includes(tag)) draw(element, place);
    else if (tag === "use") {
      const address = element.getAttribute("href") ?? element.getAttribute("xlink:href") ?? "";
      const target = byId.get(address);
      if (target) visit(target, place, element);
      else job.note(`A <use> was left out: ${quoted(address)} is not in this file.`);
    } else {
      const children = childrenOf(element);
      const plain = children.filter((child) => !child.hasAttribute("requiredExtensions"));
      for (const child of tag === "switch" ? plain.slice(0, 1) : children) visit(child, place);
    }
  }

  visit(root, { matrix: page.matrix, viewport: page.viewport, style: new Map(), ancestors: [] });
  if (tally.hasBackdrop && contours.length > 1) {
    contours.shift();
    job.note("The white background of the page was left out.");
  }
  const isOffPage = ({ to }: Edge): boolean =>
    page.size.some((size, axis) => size > 0 && Math.abs(to[axis] / size - 0.5) > 0.501);
  if (contours.some(({ edges }) => edges.some(isOffPage))) job.note("What lies beyond the edge of the page was kept.");
  if (tally.hidden > 0) job.note(`${countWere(tally.hidden, "hidden element")} left out.`);
  if (skipped.length > 0)
    job.note(`Left out for having no outline: ${tallyOf(skipped)}. Convert text to paths to keep it.`);
  const title = childrenOf(root).find((child) => child.localName === "title")?.textContent;
  return { format: "SVG", title: partNameOf(title), unit: page.unit, shapes: drawingShapes(contours, job), digits: 8 };
}
