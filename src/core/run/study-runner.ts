import { InputError, toFailure } from "../base/diagnostic.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import type { Setup } from "../setup/setup.ts";
import { lendingSupport } from "../solve/lending-discretisation.ts";
import { refinedSpots } from "./adapt.ts";
import { meanSpacingOf } from "./cloud-stages.ts";
import { sampledCondition } from "./conditioning.ts";
import { errorMapOf, estimateError } from "./error-map.ts";
import { readProbes } from "./measures.ts";
import { Memo } from "./memo.ts";
import { type Pipeline, solutionKey } from "./pipeline.ts";
import { isClearOfRoundOff } from "./reliability.ts";
import type { RunReport, StudyPoint } from "./results.ts";
import { type Run, solved } from "./run.ts";
import { ADAPT, MOST_ROUNDS, withSpots } from "./study.ts";
import { jobSetup, type StudyPlace } from "./study-plan.ts";
import { findSubject, subjectValue } from "./subjects.ts";
import { freshSeconds } from "./timing.ts";

/** An error below this share of the solution's size is round-off, and says nothing of the method. */
const ROUND_OFF = 1e-12;

/** Measures the points of studies. */
export class StudyRunner {
  private readonly pipeline: Pipeline;
  private readonly reference: Pipeline;
  private readonly reportOf: (run: Run) => RunReport;
  /** The spots of each round so far. */
  private readonly rounds = new Memo<number[][][]>();
  private readonly conditions = new Memo<number>();

  constructor(pipeline: Pipeline, reference: Pipeline, reportOf: (run: Run) => RunReport) {
    this.pipeline = pipeline;
    this.reference = reference;
    this.reportOf = reportOf;
  }

  async point(setup: Setup, sweep: string, value: number, place?: StudyPlace): Promise<StudyPoint> {
    const point: StudyPoint = { ...place, value, reliable: false, seconds: 0 };
    try {
      if (sweep === ADAPT) await this.adapt(setup, point);
      else {
        const own = jobSetup(setup, sweep, point);
        await this.measure(own, point);
        if (setup.study?.against === "time") point.seconds = (await freshSeconds(own)) ?? point.seconds;
      }
    } catch (error) {
      // A study keeps no nodes, so marks on them would point at nothing.
      point.failure = { ...toFailure(error), nodes: undefined };
    }
    return point;
  }

  /** Fills in as much of `point` as the run allows. */
  private async measure(setup: Setup, point: StudyPoint): Promise<Run> {
    const start = performance.now();
    const run = await this.pipeline.run(setup);
    point.seconds = (performance.now() - start) / 1000;
    const { domain, nodes, support, walls } = run;
    if (domain && nodes) Object.assign(point, { nodes: nodes.count, spacing: meanSpacingOf(domain, nodes) });
    if (support && walls && "stencils" in support) {
      const inputs = [support.stencils, JSON.stringify(support.method), walls.hasDerivative, support.steadied];
      point.condition = this.conditions.get([...inputs, lendingSupport(support)?.rows], () =>
        sampledCondition(support, walls.hasDerivative),
      );
    }
    const done = solved(run);
    point.condition ??= done.discretisation.facts.condition;
    const { subject: path, sweep } = setup.study ?? {};
    if (path !== undefined) {
      const subject = findSubject(setup, path);
      point.subject = subjectValue(subject, this.reportOf({ ...done, setup: { ...setup, ...subject.needs } }));
      point.reliable = isClearOfRoundOff(done, Number.POSITIVE_INFINITY, point.condition);
      // The field's error would take a second solve. Only refinement has need of it.
      if (sweep !== ADAPT) return run;
    }
    point.probes = readProbes(done).probes;
    const { fields, estimatedFrom } = await errorMapOf(done, this.reference);
    point.error = Object.fromEntries(fields.map(({ name, max, rms }) => [name, { max, rms }]));
    if (estimatedFrom) point.estimated = true;
    const isAboveNoise = fields.some(({ max }) => max > ROUND_OFF * largestMagnitude(done.values));
    point.reliable = isAboveNoise && fields.some(({ max }) => isClearOfRoundOff(done, max, point.condition));
    return run;
  }

  /** Refinement follows the estimate even where there is an exact solution, which only keeps the score. */
  private async adapt(setup: Setup, point: StudyPoint): Promise<void> {
    const round = point.value;
    if (!Number.isInteger(round) || round < 0 || round > MOST_ROUNDS) {
      throw new InputError(`A round of refinement is a whole number from 0 to ${MOST_ROUNDS}.`, {
        path: ["study", "values"],
      });
    }
    const rounds = this.rounds.get([solutionKey(withSpots(setup, []))], () => [[]]);
    const advance = async (): Promise<void> => {
      const run = solved(await this.pipeline.run(withSpots(setup, rounds[rounds.length - 1])));
      rounds.push(refinedSpots(run, await estimateError(run, this.reference)));
    };
    while (rounds.length <= round) await advance();
    point.spots = rounds[round];
    await this.measure(withSpots(setup, point.spots), point);
    // While this round's run is still in the cache.
    if (rounds.length === round + 1 && setup.study?.values.some((later) => later > round))
      await advance().catch(() => undefined);

    const { spacing: _spacing, brush: _brush, spots: _spots, added: _added, removed: _removed, ...even } = setup.nodes;
    const uniform: StudyPoint = { value: round, reliable: false, seconds: 0 };
    // The adapted run stands even if its rival fails.
    await this.measure({ ...setup, nodes: { ...even, count: point.nodes } }, uniform).catch(() => undefined);
    point.uniform = { nodes: uniform.nodes, spacing: uniform.spacing, error: uniform.error };
  }
}
