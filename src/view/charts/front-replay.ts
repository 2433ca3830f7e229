import type { FrontLog } from "../../core/run/results.ts";

/** The advancing front just after one step. Candidates are numbers of `FrontReplay.points`. */
export interface FrontState {
  /** How many nodes have been accepted. */
  step: number;
  /** From left to right. */
  front: readonly number[];
  /** The candidates that this step took off the front, and those that it put on. */
  removed: readonly number[];
  inserted: readonly number[];
}

/** Plays a log's splices, onwards from where it stands or again from the start. */
export class FrontReplay {
  readonly steps: number;
  /** x, y of every candidate that there ever was. */
  readonly points: Float64Array;
  private step = 0;
  private front: number[] = [];
  private removed: number[] = [];
  private inserted: number[] = [];
  private nextCandidate = 0;

  constructor(readonly log: FrontLog) {
    this.steps = log.nodes.length / 3;
    this.points = new Float64Array(log.start.length + log.candidates.length);
    this.points.set(log.start);
    this.points.set(log.candidates, log.start.length);
    this.rewind();
  }

  /** The state is good until the next call. */
  seek(step: number): FrontState {
    if (step < this.step) this.rewind();
    for (; this.step < Math.min(step, this.steps); this.step++) {
      const [index, removed, inserted] = this.log.splices.subarray(3 * this.step, 3 * this.step + 3);
      this.inserted = Array.from({ length: inserted }, () => this.nextCandidate++);
      this.removed = this.front.splice(index, removed, ...this.inserted);
    }
    return { step: this.step, front: this.front, removed: this.removed, inserted: this.inserted };
  }

  private rewind(): void {
    this.nextCandidate = this.log.start.length / 2;
    this.front = Array.from({ length: this.nextCandidate }, (_, candidate) => candidate);
    [this.step, this.removed, this.inserted] = [0, [], []];
  }
}
