import { InputError } from "../../core/base/diagnostic.ts";
import { parseExpression } from "../../core/formula/index.ts";
import type { NodeData } from "../../core/nodes/options.ts";
import type { Cloud } from "../../core/run/results.ts";
import { hasSpacingPattern } from "../../core/setup/edit.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { unlessEmpty, withEntry, withoutEntry } from "../problem/records.ts";
import { takenNames } from "../state/parameters.ts";

// These change a draft of the setup in place. `cloud` is the one on screen.

/** Fornberg and Flyer (2015), for their dithered portrait. */
const DITHER_SPACING = "0.002 + 0.006*brightness + 0.012*brightness^8";
/** With fewer nodes no picture can be made out. */
const DITHER_COUNT = 15_000;
/** At a sharp edge the paper's spacing jumps tenfold, and no stencil then reaches from the dense side to the sparse. */
const GENTLE_SPACING = "1 + brightness";
const GENTLE_COUNT = 2000;

function rounded(value: number): number {
  return Number(value.toPrecision(2));
}

/** Makes the spacing fall, over the last five spacings, towards the parts under a boundary name. */
export function refineTowards(draft: Setup, boundaryName: string, cloud: Cloud | undefined): void {
  if (!cloud) throw new InputError("There are no nodes to refine yet.", { hint: "Mend the setup first." });
  const { nodes } = draft;
  const taken = new Set(takenNames(draft));
  let name = "d";
  for (let number = 2; taken.has(name); number++) name = `d${number}`;
  const isPattern = hasSpacingPattern(draft);
  const spacing = rounded(cloud.meanSpacing);
  // A wall holds a larger share of the nodes in 3-D.
  const factor = `min(1, ${cloud.dimension === 3 ? 0.6 : 0.3} + ${name}/${rounded(5 * spacing)})`;
  nodes.spacing = isPattern ? `(${nodes.spacing})*${factor}` : `${spacing}*${factor}`;
  nodes.distances = withEntry(nodes.distances, name, boundaryName);
  if (!isPattern) nodes.count = undefined;
}

/** The paper's full contrast, with no solve. */
export function ditherPicture(draft: Setup, cloud: Cloud | undefined): void {
  draft.analysis = { type: "nodes" };
  draft.nodes.spacing = DITHER_SPACING;
  draft.nodes.count = Math.max(rounded(cloud?.count ?? 0), DITHER_COUNT);
}

export function followPicture(draft: Setup, image: NodeData["image"], cloud: Cloud | undefined): void {
  const { nodes } = draft;
  const isFirst = !nodes.image;
  nodes.image = image;
  // Another picture keeps the formula that the user made for the last.
  if (!isFirst) return;
  if (draft.analysis.type === "nodes") ditherPicture(draft, cloud);
  else
    Object.assign(nodes, {
      spacing: GENTLE_SPACING,
      count: nodes.count ?? rounded(cloud?.count ?? GENTLE_COUNT),
    });
}

/** A formula that has lost one of its names gives way to an even spacing, with about as many nodes. */
function mendSpacing(draft: Setup, cloud: Cloud | undefined): void {
  try {
    if (typeof draft.nodes.spacing === "string") parseExpression(draft.nodes.spacing, vocabularyOf(draft, "spacing"));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    draft.nodes.spacing = undefined;
    draft.nodes.count ??= cloud && rounded(cloud.count);
  }
}

export function dropDistance(draft: Setup, name: string, cloud: Cloud | undefined): void {
  draft.nodes.distances = unlessEmpty(withoutEntry(draft.nodes.distances, name));
  mendSpacing(draft, cloud);
}

export function dropPicture(draft: Setup, cloud: Cloud | undefined): void {
  draft.nodes.image = undefined;
  mendSpacing(draft, cloud);
}

export function dropNodeData(draft: Setup, keys: readonly (keyof NodeData)[]): void {
  for (const key of keys) draft.nodes[key] = undefined;
}
