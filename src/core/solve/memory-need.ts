import { entryOf } from "../base/choice.ts";
import { countOf } from "../base/diagnostic.ts";
import { formatBytes, memoryBudget, TooLarge } from "../base/memory.ts";
import { multilevelBytes } from "../linalg/multilevel/cycle.ts";
import { prefersMultilevel } from "./auto-solver.ts";
import type { SolverOptions } from "./solver.ts";
import { SOLVERS } from "./solvers.ts";

/** The counts that decide how much memory a local method takes. */
export interface Job {
  dimension: number;
  nodes: number;
  fieldCount: number;
  /** The mean size of a stencil. */
  stencil: number;
  /** How many spacings the domain is thick, which decides how LU fills. */
  thickness: number;
  /** Whether the rows are built as maps, as by the methods that lend rows to their neighbours. */
  isLent: boolean;
  /** Least squares only: its rows for each unknown. It factorises the normal equations, whatever the solver. */
  oversampling?: number;
  /** The rows that are added to others, as in a weak form. Known only once the rows are written. */
  extraRows?: number;
  solver: SolverOptions;
}

/** WebAssembly addresses no more, and a solver's factors or levels lie in one memory. */
const BLOCK = 2 ** 32;
/** The program, and what the collector has not yet freed. */
const BASE = 90 * 2 ** 20;
/** The fill of LU is only guessed from the counts, so just this share of it is held against a job. */
const SURE_SHARE = 0.7;

function entriesOf({ nodes, fieldCount, stencil }: Job): number {
  return nodes * stencil * fieldCount ** 2;
}

/** Everything but the solver: nodes, rows, stencils, weights and the matrix. */
export function bytesBeforeSolve(job: Job): number {
  const { nodes, fieldCount, stencil, dimension, isLent, extraRows = 0 } = job;
  const perNode = 150 + 4 * stencil + 100 * fieldCount + 24 * dimension * fieldCount ** 2;
  const perExtraRow = 600 + 32 * stencil * fieldCount;
  return BASE + nodes * perNode + extraRows * perExtraRow + (isLent ? 150 : 20) * entriesOf(job);
}

/** Sparse LU in single precision, with its analysis. */
function guessFactors(job: Job): number {
  const { dimension, stencil, thickness, nodes } = job;
  // A separator is as many layers deep as a stencil's radius.
  const span = Math.max(1, thickness / stencil ** (1 / dimension));
  const fill = [2, 1.5 + 2.6 * Math.log2(span), 1.5 + 3.8 * span][dimension - 1];
  return entriesOf(job) * (6 + 4 * Math.min(fill, nodes / stencil));
}

/** The solver's largest block, and what it holds beside. */
function bytesOfSolver(job: Job, share: number): [block: number, rest: number] {
  const { dimension, fieldCount, solver } = job;
  const [unknowns, entries] = [job.nodes * fieldCount, entriesOf(job)];
  const multilevel = multilevelBytes(unknowns, entries, dimension);
  const factors = share * guessFactors(job);
  if (job.oversampling !== undefined) {
    // The normal equations couple two nodes if any stencil holds both, and are factorised in double precision.
    const normal = { ...job, stencil: Math.min(job.nodes, 2 ** dimension * job.stencil) };
    return [1.5 * share * guessFactors(normal), 40 * job.oversampling * entries + 12 * entriesOf(normal)];
  }
  if (solver.type === "direct") return [factors, 80 * unknowns];
  if (solver.type === "auto")
    return [prefersMultilevel(dimension, unknowns, fieldCount) ? multilevel : factors, 200 * unknowns];
  const source = solver.source === "small-stencil" ? Math.min(1, (dimension < 3 ? 12 : 20) / job.stencil) : 1;
  // Subdomains overlap, and are factorised in double precision.
  const blocks: Record<string, number> = {
    none: 0,
    ilu0: 12 * entries,
    ilut: 24 * entries,
    hierarchical: 1.4 * factors,
    multilevel,
    schwarz: 1.1 * Math.min(1 + Number(solver.overlap ?? 1), Number(solver.subdomains ?? Infinity)) * factors,
  };
  const block = source * blocks[String(solver.preconditioner ?? solver.type)];
  // A quick preconditioner ends GMRES long before it restarts.
  const steps = Math.min(Number(solver.restart ?? 0), solver.preconditioner === "multilevel" ? 25 : 200);
  return [block, 8 * unknowns * (12 + 2 * steps) + 12 * entries * (source < 1 ? 1 + source : 1)];
}

/** The peak of a whole run, in bytes. */
export function estimateMemory(job: Job): number {
  const [block, rest] = bytesOfSolver(job, 1);
  return bytesBeforeSolve(job) + block + rest;
}

function fits(job: Job): boolean {
  const [block, rest] = bytesOfSolver(job, SURE_SHARE);
  return block <= BLOCK && bytesBeforeSolve(job) + block + rest <= memoryBudget();
}

function withNodes(job: Job, nodes: number): Job {
  const share = nodes / job.nodes;
  const extraRows = share * (job.extraRows ?? 0);
  return { ...job, nodes, extraRows, thickness: job.thickness * share ** (1 / job.dimension) };
}

/** The refusal of a job whose solver wants `block` in one piece, and that takes `total` in all. */
function refusal(job: Job, what: string, total: number, block: number): TooLarge {
  const need =
    total > memoryBudget()
      ? `about ${formatBytes(total)} of memory, and there are ${formatBytes(memoryBudget())}`
      : `about ${formatBytes(block)} of memory in one piece, and WebAssembly can address ${formatBytes(BLOCK)}`;
  const isComfortable = (trial: Job): boolean =>
    estimateMemory(trial) <= memoryBudget() && bytesOfSolver(trial, 1)[0] <= BLOCK;
  let nodes = 0.9 * job.nodes;
  while (nodes > 100 && !isComfortable(withNodes(job, nodes))) nodes *= 0.95;
  const digit = 10 ** Math.floor(Math.log10(nodes) - 1);
  const fewer = `at most about ${countOf(Math.floor(nodes / digit) * digit, "node")}, or smaller stencils`;
  const automatic = { ...job, solver: { type: SOLVERS[0].id } };
  const other = job.solver.type !== automatic.solver.type && fits(automatic);
  return new TooLarge(`${what} would need ${need}.`, {
    path: other ? ["solver", "type"] : ["nodes"],
    hint: other
      ? `${job.solver.overlap === undefined ? "Choose" : "Use less overlap or fewer subdomains, or choose"} the solver "${SOLVERS[0].label}", which needs about ${formatBytes(estimateMemory(automatic))}. Or use ${fewer}.`
      : `Use ${fewer}.`,
  });
}

/** Refuses a job from its counts alone. */
export function requireMemory(job: Job): void {
  if (fits(job)) return;
  const { label } = entryOf(SOLVERS, job.solver.type);
  const what = `With the solver "${label}", ${countOf(Math.round(job.nodes), "node")} and stencils of ${Math.round(job.stencil)}`;
  throw refusal(job, what, estimateMemory(job), bytesOfSolver(job, 1)[0]);
}

/** Refuses an elimination once its analysis has told the very `bytes` that it takes. */
export function requireFactorMemory(job: Job, bytes: number): void {
  const total = bytesBeforeSolve(job) + 6 * entriesOf(job) + bytes;
  if (bytes <= BLOCK && total <= memoryBudget()) return;
  const what = `Sparse LU of ${countOf(job.nodes * job.fieldCount, "unknown")}`;
  throw refusal(job, what, total, bytes);
}
