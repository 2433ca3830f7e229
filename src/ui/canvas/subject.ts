import { entryOf } from "../../core/base/choice.ts";
import type { Diagnostic } from "../../core/base/diagnostic.ts";
import { isMap, MAPS, type MapId } from "../../core/run/map-kinds.ts";
import type { View } from "../../core/setup/view.ts";
import {
  type ColourScale,
  conditionScale,
  dominanceScale,
  errorScale,
  fieldScale,
  lebesgueScale,
  qualityScale,
} from "../../view/colour-scale.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import { modeCaption } from "../modes/caption.ts";
import { isFormula } from "../reading/view-formulas.ts";
import type { Run } from "../state/results.ts";

export type FieldView = Exclude<View["show"], "nodes">;

export const SCALES: Readonly<Record<FieldView, (values: Float64Array) => ColourScale>> = {
  solution: fieldScale,
  error: errorScale,
  condition: conditionScale,
  quality: qualityScale,
  lebesgue: lebesgueScale,
  "lebesgue-gradient": lebesgueScale,
  truncation: errorScale,
  dominance: dominanceScale,
};

const MAP_SYMBOLS: Readonly<Record<MapId, string>> = {
  lebesgue: "Σ|ψ|",
  "lebesgue-gradient": "h Σ|∇ψ|",
  truncation: "|error|",
  dominance: "ratio",
};

/** What the canvas shows. The words travel with the numbers, so a picture that lingers keeps its own caption. */
export interface Subject {
  run?: Run;
  title: string;
  detail?: string;
  field?: { view: FieldView; name: string; values: Float64Array };
  /** Why the view that was asked for is not the one shown. */
  obstacle?: Diagnostic;
  /** The field is the last good one, and no longer belongs to the setup. */
  outOfDate?: boolean;
}

function nodesOf(run: Run | undefined, obstacle?: Diagnostic): Subject {
  const cloud = run?.snapshot.cloud;
  if (!cloud) return { run, title: "Domain", obstacle };
  const detail = `${cloud.count.toLocaleString("en-US")} in the domain, mean spacing ${formatValue(cloud.meanSpacing, 3)}`;
  return { run, title: "Nodes", detail, obstacle };
}

function pick<Named extends { name: string }>(list: Named[], name: string | undefined): Named {
  return list.find((entry) => entry.name === name) ?? list[0];
}

function mapOf(run: Run, view: MapId, quantity: string | undefined): Subject | undefined {
  const outcome = run.maps?.[view];
  if (!outcome?.value) return outcome && nodesOf(run, outcome.failure);
  const { layers, detail } = outcome.value;
  const { name, values } = pick(layers, quantity);
  const sizes = values.map(Math.abs).filter(Number.isFinite);
  const isLeast = view === "dominance";
  const worst = sizes.length > 0 ? sizes.reduce((a, b) => (isLeast ? Math.min(a, b) : Math.max(a, b))) : Number.NaN;
  return {
    run,
    title: `${entryOf(MAPS, view).label}${layers.length > 1 ? `, rows of ${name}` : ""}`,
    detail: `${detail}; ${isLeast ? "least" : "largest"} ${formatValue(worst, 2)}`,
    field: { view, name: MAP_SYMBOLS[view], values },
  };
}

/** Undefined while the map is still being computed. */
function fieldOf(run: Run, view: FieldView, quantity: string | undefined): Subject | undefined {
  if (view === "quality") {
    if (!run.quality?.value) return run.quality && nodesOf(run, run.quality.failure);
    const field = { view, name: "distance / spacing", values: run.quality.value.ratios };
    return { run, title: "Node quality", detail: "distance to the nearest neighbour, in local spacings", field };
  }
  if (run.setup.analysis.type === "nodes") return nodesOf(run);
  if (isMap(view)) return mapOf(run, view, quantity);
  if (view === "solution") {
    const drawn = isFormula(run.setup, quantity) ? run.formulas?.get(quantity) : null;
    if (drawn === undefined) return undefined;
    if (drawn?.value && quantity)
      return {
        run,
        title: quantity,
        ...modeCaption(run.snapshot, quantity),
        field: { view, name: quantity, values: drawn.value.values },
      };
    const { name, values } = pick(run.snapshot.quantities ?? [], quantity);
    const noun = run.setup.analysis.type === "interpolation" ? "Interpolant" : "Solution";
    const title = run.setup.problem.fields.includes(name) ? `${noun} ${name}` : name;
    // The name of a definition that has been removed is no fault.
    const obstacle = /^[\p{L}\d_]*$/u.test(quantity ?? "") ? undefined : drawn?.failure;
    return { run, title, ...modeCaption(run.snapshot, name), obstacle, field: { view, name, values } };
  }
  if (view === "condition") {
    if (!run.conditionMap?.value) return run.conditionMap && nodesOf(run, run.conditionMap.failure);
    const field = { view, name: "condition", values: run.conditionMap.value.values };
    const detail = run.snapshot.solver?.condition ? "of the one global matrix" : "of each node's local matrix";
    return { run, title: "Condition number", detail, field };
  }
  if (!run.errorMap?.value) return run.errorMap && nodesOf(run, run.errorMap.failure);
  const { fields, estimatedFrom } = run.errorMap.value;
  const { name, values, max } = pick(fields, quantity);
  const reference = estimatedFrom
    ? `no exact solution: difference from ${estimatedFrom}`
    : run.snapshot.cloud?.fine
      ? "between the nodes"
      : "against the exact solution";
  return {
    run,
    title: `${estimatedFrom ? "Estimated error" : "Error"} in ${name}`,
    detail: `${reference}; largest ${formatValue(max, 2)}`,
    field: { view, name: estimatedFrom ? "|estimate|" : "|error|", values },
  };
}

function geometryOf({ setup }: Run): string {
  return JSON.stringify(setup.domain, (key, value) => (key === "name" || key === "edges" ? undefined : value));
}

/** A half-typed formula should not make the picture flash. A failure with a place on the canvas should show that place. */
function mayKeepOldField(failed: Run, good: Run): boolean {
  const { failure } = failed.snapshot;
  const sameDomain = geometryOf(failed) === geometryOf(good);
  return sameDomain && failure?.kind === "input" && !failure.at && !failure.nodes && !failure.parts;
}

/** Undefined while what the view asks for is still being computed. */
export function subjectOf(
  latest: Run | undefined,
  lastGood: Run | undefined,
  { show, quantity }: Pick<View, "show" | "quantity">,
): Subject | undefined {
  if (!latest) return nodesOf(undefined);
  const { failure } = latest.snapshot;
  if (show === "nodes") return nodesOf(latest, failure);
  if (!failure) return fieldOf(latest, show, quantity);
  // Local matrices and nodes are most worth seeing when the solve has failed.
  const hasMap = isMap(show) && latest.maps?.[show]?.value;
  if (hasMap || (show === "condition" && latest.conditionMap?.value) || (show === "quality" && latest.quality?.value)) {
    return { ...(fieldOf(latest, show, quantity) ?? nodesOf(latest)), obstacle: failure };
  }
  const old = lastGood && mayKeepOldField(latest, lastGood) ? fieldOf(lastGood, show, quantity) : undefined;
  return old?.field ? { ...old, obstacle: failure, outOfDate: true } : nodesOf(latest, failure);
}
