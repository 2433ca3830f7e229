import { concatenate } from "../base/arrays.ts";
import { type Failure, NumericalError, toFailure } from "../base/diagnostic.ts";
import { type Block, blocksOf, factorBlocks } from "./block-factors.ts";
import { type Factorisation, SingularMatrixError } from "./factorisation.ts";
import type { SparseGeometry } from "./sparse-analysis.ts";
import type { SparseMatrix } from "./sparse-matrix.ts";

interface BlockRequest {
  /** Names a set of blocks, whose factors the worker keeps. */
  key: number;
  /** Sent only after the worker has said that it lacks them. */
  blocks?: Block[];
  sides: Float64Array;
}

/** Errors travel as data, since they lose their class between threads. */
type BlockAnswer = { solutions: Float64Array; nonZeros: number } | { singular: number } | { failure: Failure };

/** Answers nothing if it lacks the factors: it may be new, or have dropped them. */
export type BlockWorker = (request: BlockRequest) => Promise<BlockAnswer | undefined>;

/** A run's, and those of the run that estimates its error. */
const SETS_KEPT = 2;

/** What runs on the other thread. */
export function createBlockWorker(): BlockWorker {
  const kept = new Map<number, Factorisation>();
  return async ({ key, blocks, sides }) => {
    try {
      if (blocks) {
        for (const old of [...kept.keys()].slice(0, 1 - SETS_KEPT)) kept.delete(old);
        kept.set(key, factorBlocks(blocks));
      }
      const factors = kept.get(key);
      return factors && { solutions: factors.solve(sides), nonZeros: factors.nonZeros };
    } catch (error) {
      return error instanceof SingularMatrixError ? { singular: error.index } : { failure: toFailure(error) };
    }
  };
}

let lastKey = 0;

/** Solves with diagonal blocks of a matrix, here or on workers, to the same bits. Each side factors when first asked. */
export class BlockSolver {
  /** Zero until the first solve. */
  nonZeros = 0;
  private readonly key = ++lastKey;
  private here?: Factorisation;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly places: SparseGeometry,
    private readonly sets: readonly Int32Array[],
  ) {}

  /** `sides` holds the blocks' right sides end to end. */
  solve(sides: Float64Array): Float64Array {
    this.here ??= factorBlocks(blocksOf(this.matrix, this.places, this.sets));
    this.nonZeros = this.here.nonZeros;
    return this.here.solve(sides);
  }

  async solveOn(workers: readonly BlockWorker[], sides: Float64Array): Promise<Float64Array> {
    const { key, matrix, places, sets } = this;
    const busy = workers.slice(0, sets.length);
    let end = 0;
    const answers = await Promise.all(
      busy.map(async (worker, index) => {
        const own = sets.slice(...[index, index + 1].map((part) => Math.floor((sets.length * part) / busy.length)));
        const start = end;
        for (const set of own) end += set.length;
        const request = { key, sides: sides.slice(start, end) };
        return (await worker(request)) ?? worker({ ...request, blocks: [...blocksOf(matrix, places, own)] });
      }),
    );
    const shares = answers.map((answer) => {
      if (!answer) throw new RangeError("A worker lost its subdomains.");
      if ("singular" in answer) throw new SingularMatrixError(answer.singular);
      if ("failure" in answer) throw new NumericalError(answer.failure.message, answer.failure);
      return answer;
    });
    this.nonZeros = shares.reduce((sum, share) => sum + share.nonZeros, 0);
    return concatenate(shares.map((share) => share.solutions));
  }
}
