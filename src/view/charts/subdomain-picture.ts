import { schemeTableau10 } from "d3-scale-chromatic";
import { boundsOf } from "../../core/base/points.ts";
import type { SubdomainMap } from "../../core/run/subdomain-map.ts";
import { channelsOf, SCENE_COLOURS, type Theme } from "../colours.ts";
import type { Size } from "../scene/viewport.ts";

const MOST_DOTS = 12_000;
const MARGIN = 18;
/** Without its grey. */
const PALETTE = schemeTableau10.slice(0, 9);

/** What does not change with the canvas's size or the chosen subdomain. */
export interface SubdomainLayout {
  map: SubdomainMap;
  /** The nodes that are drawn: in 3-D a slab across z, and of a large cloud a sample. */
  shown: number[];
  /** Per subdomain. */
  colours: string[];
  /** [node][red, green, blue]: the subdomains' colours, mixed by the partition of unity. */
  tints: Float32Array;
}

function shownNodes({ dimension, coordinates, owners }: SubdomainMap): number[] {
  let nodes = [...owners.keys()];
  if (dimension === 3) {
    const heights = coordinates.filter((_, index) => index % 3 === 2);
    const middle = heights.toSorted()[heights.length >> 1];
    const offsets = heights.map((height) => Math.abs(height - middle));
    const reach = offsets.toSorted()[Math.min(nodes.length - 1, Math.ceil(1.5 * nodes.length ** (2 / 3)))];
    nodes = nodes.filter((node) => offsets[node] <= reach);
  }
  const stride = Math.ceil(nodes.length / MOST_DOTS);
  return nodes.filter((_, index) => index % stride === 0);
}

/** Each takes the colour that is least used among those that reach into its cluster, and then overall. */
function colouring({ subdomains, owners }: SubdomainMap): string[] {
  const chosen: number[] = [];
  const uses = PALETTE.map(() => 0);
  for (const { unknowns } of subdomains) {
    const costs = uses.map((count) => count / subdomains.length);
    for (const node of unknowns) if (owners[node] < chosen.length) costs[chosen[owners[node]]]++;
    chosen.push(costs.indexOf(Math.min(...costs)));
    uses[chosen[chosen.length - 1]]++;
  }
  return chosen.map((index) => PALETTE[index]);
}

export function layOutSubdomains(map: SubdomainMap): SubdomainLayout {
  const colours = colouring(map);
  const tints = new Float32Array(3 * map.owners.length);
  map.subdomains.forEach(({ unknowns, weights }, index) => {
    const channels = channelsOf(colours[index]);
    unknowns.forEach((node, member) => {
      for (let channel = 0; channel < 3; channel++)
        tints[3 * node + channel] += 255 * weights[member] * channels[channel];
    });
  });
  return { map, shown: shownNodes(map), colours, tints };
}

interface Frame {
  placeOf(node: number): [left: number, top: number];
  /** Between neighbouring dots, in pixels. */
  gap: number;
}

function frameOf({ map, shown }: SubdomainLayout, { width, height }: Size): Frame {
  const { dimension, coordinates } = map;
  const { min, max } = boundsOf(coordinates, dimension);
  const [across, up] = [max[0] - min[0], dimension > 1 ? max[1] - min[1] : 0];
  const scale = Math.min((width - 2 * MARGIN) / across, (height - 2 * MARGIN) / up);
  const offset = (node: number, axis: number): number =>
    scale * (coordinates[node * dimension + axis] - (min[axis] + max[axis]) / 2);
  return {
    placeOf: (node) => [width / 2 + offset(node, 0), dimension > 1 ? height / 2 - offset(node, 1) : height - MARGIN],
    gap: dimension > 1 ? scale * Math.sqrt((0.8 * across * up) / shown.length) : 8,
  };
}

/** The cluster of the dot nearest to a place on the canvas. */
export function subdomainAt(layout: SubdomainLayout, size: Size, left: number, top: number): number {
  const { placeOf } = frameOf(layout, size);
  let [nearest, least] = [0, Number.POSITIVE_INFINITY];
  for (const node of layout.shown) {
    const [x, y] = placeOf(node);
    const distance = Math.hypot(x - left, y - top);
    if (distance < least) [nearest, least] = [node, distance];
  }
  return layout.map.owners[nearest];
}

/** On a line there is room for the partition of unity itself. */
function drawWeights(
  context: CanvasRenderingContext2D,
  layout: SubdomainLayout,
  { placeOf }: Frame,
  chosen: number,
): void {
  const shown = new Set(layout.shown);
  layout.map.subdomains.forEach(({ unknowns, weights }, index) => {
    const curve = [...unknowns.keys()]
      .filter((member) => shown.has(unknowns[member]))
      .map((member) => [...placeOf(unknowns[member]), weights[member]])
      .sort(([first], [second]) => first - second);
    if (curve.length === 0) return;
    const base = curve[0][1] - MARGIN;
    context.beginPath();
    context.moveTo(curve[0][0], base);
    for (const [left, , weight] of curve) context.lineTo(left, base - weight * (base - MARGIN));
    context.lineTo(curve[curve.length - 1][0], base);
    context.fillStyle = context.strokeStyle = layout.colours[index];
    context.globalAlpha = index === chosen ? 0.4 : 0.12;
    context.fill();
    context.globalAlpha = 1;
    context.lineWidth = 1.5;
    context.stroke();
  });
}

/** The `chosen` subdomain is outlined, with its overlap. */
export function drawSubdomains(
  context: CanvasRenderingContext2D,
  size: Size,
  layout: SubdomainLayout,
  chosen: number,
  theme: Theme,
): void {
  const { map, shown, tints, colours } = layout;
  const frame = frameOf(layout, size);
  function fillDots(nodes: readonly number[], radius: number, colour: string): void {
    context.fillStyle = colour;
    context.beginPath();
    for (const node of nodes) {
      const [left, top] = frame.placeOf(node);
      context.moveTo(left + radius, top);
      context.arc(left, top, radius, 0, 2 * Math.PI);
    }
    context.fill();
  }
  if (map.dimension === 1) drawWeights(context, layout, frame, chosen);
  else {
    const held = new Set(map.subdomains[chosen].unknowns);
    const members = shown.filter((node) => held.has(node));
    const reach = 1.15 * frame.gap;
    fillDots(members, reach + 1.5, SCENE_COLOURS.ink[theme]);
    fillDots(members, reach, SCENE_COLOURS.paper[theme]);
    context.globalAlpha = 0.28;
    fillDots(members, reach, colours[chosen]);
    context.globalAlpha = 1;
  }
  for (const node of shown) {
    fillDots(
      [node],
      Math.min(6, Math.max(0.8, 0.38 * frame.gap)),
      `rgb(${tints.subarray(3 * node, 3 * node + 3).map(Math.round)})`,
    );
  }
}
