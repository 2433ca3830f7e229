/** A place in the setup document, such as `["problem", "equations", 0]`. */
export type SetupPath = readonly (string | number)[];

/** Something the user must be told: what happened, where, and what to try. Plain data, so it crosses workers. */
export interface Diagnostic {
  message: string;
  /** What to try. */
  hint?: string;
  /** The place in the domain. */
  at?: number[];
  /** The place in the setup. */
  path?: SetupPath;
  /** The characters [start, end) of the formula at `path`. */
  span?: [number, number];
  /** Nodes to mark on the cloud. */
  nodes?: number[];
  /** Boundary parts to mark on the outline, as indices into the domain's parts. */
  parts?: number[];
}

export interface Failure extends Diagnostic {
  kind: "input" | "numerical";
}

export abstract class WorkbenchError extends Error {
  abstract readonly kind: Failure["kind"];
  readonly diagnostic: Diagnostic;

  constructor(message: string, details: Omit<Diagnostic, "message"> = {}) {
    super(message);
    this.diagnostic = { message, ...details };
  }
}

/** The setup asks for something that has no meaning. */
export class InputError extends WorkbenchError {
  override readonly name = "InputError";
  readonly kind = "input";
}

/** The setup has a meaning, but the computation gave no result that can be trusted. */
export class NumericalError extends WorkbenchError {
  override readonly name = "NumericalError";
  readonly kind = "numerical";
}

export function toFailure(error: unknown): Failure {
  if (error instanceof WorkbenchError) return { kind: error.kind, ...error.diagnostic };
  return {
    kind: "numerical",
    message: `The computation stopped unexpectedly: ${error instanceof Error ? error.message : String(error)}`,
    hint: "Undo the last change, or try fewer nodes.",
  };
}

/** Runs `action`, and gives any of its errors that lacks a place in the setup the place `path`. */
export function atPath<Result>(path: SetupPath, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof WorkbenchError) error.diagnostic.path ??= path;
    throw error;
  }
}

/** `["problem", "equations", 0]` becomes `problem.equations[0]`. */
export function formatPath(path: SetupPath): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
}

/** Four significant digits, for messages. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return value.toExponential(1).replace("e+", "e");
  return String(Number(value.toPrecision(4)));
}

export function formatPoint(point: ArrayLike<number>): string {
  const coordinates = Array.from(point);
  // Round-off beside a real coordinate reads better as 0.
  const noise = 1e-12 * Math.max(...coordinates.map(Math.abs));
  return `(${coordinates.map((value) => formatNumber(Math.abs(value) < noise ? 0 : value)).join(", ")})`;
}

/** "1 node", "2,000 nodes". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}
