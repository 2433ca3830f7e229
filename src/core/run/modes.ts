import type { Complex } from "../linalg/spans.ts";
import type { Setup } from "../setup/setup.ts";
import type { SolvedRun } from "./run.ts";

export interface Eigenvalue extends Complex {
  /** Of the inverted problem, relative to its eigenvalue. */
  residual: number;
  /** The mode jumps from node to node, or a sturdier method has no such eigenvalue. */
  spurious?: true;
}

export interface BandPoint {
  wavevector: number[];
  /** At a corner of the path: Γ, X, M, Y or R. */
  label?: string;
  /** One for each band. */
  eigenvalues: Eigenvalue[];
  /** a √λ / 2π, where a is the cell's first period; negative where λ is. */
  frequencies: number[];
}

export interface BandGap {
  /** How many bands come before it. */
  above: number;
  /** Its two edges. */
  eigenvalues: number[];
  frequencies: number[];
}

export interface Bands {
  path: BandPoint[];
  gaps: BandGap[];
}

export interface Mode {
  eigenvalue: Eigenvalue;
  /** The field that carries most of it. */
  field: number;
  /** What the run holds while this mode is its solution. */
  solution: Pick<SolvedRun, "scope" | "discretisation" | "unknowns" | "values">;
}

export interface Modes {
  /** For each point of the path, or else just one. */
  lists: Mode[][];
  bands?: Bands;
}

/** The gallery of a snapshot. Places count from zero. */
export interface ModePictures {
  /** For each of the report's eigenvalues: its mode's main field at the nodes. */
  values: Float32Array[];
  mode: number;
  /** On the path of a band diagram. */
  point: number;
}

/** A choice beyond the end takes the last. The first wave shown is that at X, since the one at Γ is often a constant. */
export function chosenPlace({ lists }: Modes, { view, analysis }: Setup): Pick<ModePictures, "mode" | "point"> {
  const point = Math.min(view.wave === undefined ? (analysis.steps ?? 0) : view.wave - 1, lists.length - 1);
  return { point, mode: Math.min(view.mode ?? 1, lists[point].length) - 1 };
}

export function chosenModes({ modes, setup }: SolvedRun): { list: Mode[]; chosen: Mode } | undefined {
  if (!modes) return undefined;
  const { point, mode } = chosenPlace(modes, setup);
  return { list: modes.lists[point], chosen: modes.lists[point][mode] };
}

export function modeReport(run: SolvedRun): { eigenvalues?: Eigenvalue[]; bands?: Bands } {
  const list = chosenModes(run)?.list;
  const bands = run.modes?.bands;
  return { ...(list && { eigenvalues: list.map(({ eigenvalue }) => eigenvalue) }), ...(bands && { bands }) };
}

export function modePictures({ modes, setup, nodes, rows }: SolvedRun): ModePictures | undefined {
  if (!modes) return undefined;
  const place = chosenPlace(modes, setup);
  const values = modes.lists[place.point].map(({ field, solution }) =>
    new Float32Array(nodes.count).map((_, node) => solution.values[node * rows.fieldCount + field]),
  );
  return { ...place, values };
}

/** For the inspector, which shows the rows that were factorised. */
export function shiftNotes({ shift }: { shift?: number }): string[] {
  return shift === undefined
    ? []
    : [`These rows hold lambda at the shift of the search, ${Number(shift.toPrecision(4))}.`];
}
