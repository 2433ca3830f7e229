import type { Setup } from "../setup/setup.ts";
import { type StudyJob, sweptChanges, variantsOf } from "./study-plan.ts";
import { ADAPT } from "./sweeps.ts";

/** Settings that leave the stencils as they are. Taking another for one that changes them costs little. */
const KEEPS_STENCILS = /^(parameters\.|method\.(shape|scaling|kernel|weight|basis)$)/;

interface Card {
  index: number;
  /** Equal for jobs that share their nodes, and for those that share their stencils too. */
  nodes: string;
  stencils: string;
}

/** Rounds of refinement build on each other, and timed runs must not compete for the processor. */
export function runsInTurn({ study }: Setup): boolean {
  return study?.sweep === ADAPT || study?.against !== undefined;
}

/** Hands a study's jobs to workers as they fall idle, each time one that the worker's cache serves best. */
export class StudyDealer {
  private readonly waiting: Card[];
  private readonly held = new Map<number, Card>();

  /** `wanted` picks, by index, the jobs that are still to do. */
  constructor(setup: Setup, jobs: readonly StudyJob[], wanted: (index: number) => boolean = () => true) {
    const variants = variantsOf(setup);
    const cards = jobs.map((job, index): Card => {
      const own = job.variant === undefined ? {} : variants[job.variant].set;
      const changes = Object.entries({ ...own, ...(setup.study && sweptChanges(setup.study, job)) }).sort();
      return {
        index,
        nodes: String(changes.filter(([path]) => path.startsWith("nodes."))),
        stencils: String(changes.filter(([path]) => !KEEPS_STENCILS.test(path))),
      };
    });
    this.waiting = cards.filter(({ index }) => wanted(index));
  }

  /** The index of the worker's next job; undefined when none is left. */
  next(worker: number): number | undefined {
    const last = this.held.get(worker);
    const others = [...this.held].filter(([holder]) => holder !== worker).map(([, card]) => card);
    const preferences: ((card: Card) => boolean)[] = [
      ({ stencils }) => stencils === last?.stencils,
      ({ nodes, stencils }) => nodes === last?.nodes && others.every((other) => other.stencils !== stencils),
      ({ nodes }) => others.every((other) => other.nodes !== nodes),
      ({ stencils }) => others.every((other) => other.stencils !== stencils),
      () => true,
    ];
    for (const isPreferred of preferences) {
      const at = this.waiting.findIndex(isPreferred);
      if (at < 0) continue;
      const [card] = this.waiting.splice(at, 1);
      this.held.set(worker, card);
      return card.index;
    }
    return undefined;
  }

  /** Keeps `workers` busy until every job is done. It stops dealing at the first rejection. */
  async deal(workers: number, work: (worker: number, index: number) => Promise<void>): Promise<void> {
    const serve = async (worker: number): Promise<void> => {
      for (let index = this.next(worker); index !== undefined; index = this.next(worker)) await work(worker, index);
    };
    try {
      await Promise.all(Array.from({ length: workers }, (_, worker) => serve(worker)));
    } finally {
      this.waiting.length = 0;
    }
  }
}
