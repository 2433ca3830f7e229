import { range } from "../base/arrays.ts";
import { formatNumber, InputError, toFailure } from "../base/diagnostic.ts";
import { largestMagnitude } from "../linalg/dense-matrix.ts";
import type { Setup } from "../setup/setup.ts";
import { UNRELIABLE_CONDITION } from "../weights/method.ts";
import type { WeightWorker } from "../weights/request.ts";
import { CloudStages, meanSpacingOf } from "./cloud-stages.ts";
import { localConditions, sampledCondition } from "./conditioning.ts";
import { errorMapOf } from "./error-map.ts";
import { Inspector } from "./inspect.ts";
import { quantitiesAt, readProbes, trueErrors } from "./measures.ts";
import { Memo } from "./memo.ts";
import { nodeKinds } from "./node-kinds.ts";
import { Pipeline } from "./pipeline.ts";
import type { Cloud, ConditionMap, ErrorMap, Inspection, Outcome, RunReport, Snapshot, StudyPoint } from "./results.ts";
import { type Run, type SolvedRun, solved } from "./run.ts";
import type { ProgressListener } from "./stopwatch.ts";
import { withSweepValue } from "./study.ts";

export type { WeightWorker };

/** An error below this share of the solution's size is round-off, and says nothing of the method. */
const ROUND_OFF = 1e-12;

async function attempt<Value>(action: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await action() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

/** Answers questions about setups, reusing what the previous ones had in common. Do not transfer what it returns. */
export class Session {
  private readonly cloud = new CloudStages();
  private readonly pipeline: Pipeline;
  /** Error estimates have caches of their own, so that they do not push out the run they measure. */
  private readonly referencePipeline: Pipeline;
  private readonly inspector = new Inspector();
  private readonly conditionMaps = new Memo<ConditionMap>();

  constructor({ weightWorkers = [] }: { weightWorkers?: WeightWorker[] } = {}) {
    this.pipeline = new Pipeline(this.cloud, weightWorkers);
    this.referencePipeline = new Pipeline(this.cloud, weightWorkers);
  }

  /** Rejects with a `WorkbenchError`. */
  async report(setup: Setup, onProgress?: ProgressListener): Promise<RunReport> {
    return this.reportOf(solved(await this.pipeline.run(setup, onProgress)));
  }

  async snapshot(setup: Setup, onProgress?: ProgressListener): Promise<Snapshot> {
    const run = await this.pipeline.run(setup, onProgress);
    const snapshot: Snapshot = { outline: run.domain?.outline, warnings: run.warnings };
    try {
      snapshot.cloud = this.cloudOf(run);
      const done = solved(run);
      const report = this.reportOf(done);
      const solver = { ...done.discretisation.facts, residual: done.residual };
      return { ...snapshot, report, solver, quantities: quantitiesAt(done, "nodes"), warnings: report.warnings };
    } catch (error) {
      return { ...snapshot, failure: toFailure(error) };
    }
  }

  errorMap(setup: Setup, onProgress?: ProgressListener): Promise<Outcome<ErrorMap>> {
    return attempt(async () =>
      errorMapOf(solved(await this.pipeline.run(setup, onProgress)), this.referencePipeline, onProgress),
    );
  }

  conditionMap(setup: Setup, onProgress?: ProgressListener): Promise<Outcome<ConditionMap>> {
    return attempt(async () => {
      const run = await this.pipeline.run(setup, onProgress);
      const { support } = run;
      if (!support || "basis" in support) {
        const { condition = Number.NaN } = solved(run).discretisation.facts;
        throw new InputError(
          `A global method has no local matrices. Its one matrix has the condition number ${formatNumber(condition)}.`,
        );
      }
      return this.conditionMaps.get([support.stencils, JSON.stringify(support.method)], () => ({
        values: localConditions(support, range(0, support.nodes.count), (fraction) =>
          onProgress?.({ stage: "weights", fraction }),
        ),
      }));
    });
  }

  inspect(setup: Setup, point: number[]): Promise<Outcome<Inspection>> {
    return attempt(async () => this.inspector.inspect(await this.pipeline.run(setup), point));
  }

  async studyPoint(setup: Setup, sweep: string, value: number): Promise<StudyPoint> {
    const start = performance.now();
    const point: StudyPoint = { value, reliable: false, seconds: 0 };
    try {
      const run = await this.pipeline.run(withSweepValue(setup, sweep, value));
      point.seconds = (performance.now() - start) / 1000;
      await this.measurePoint(run, point);
    } catch (error) {
      // A study keeps no nodes, so marks on them would point at nothing.
      point.failure = { ...toFailure(error), nodes: undefined };
    }
    return point;
  }

  /** Fills in as much of `point` as the run allows. */
  private async measurePoint(run: Run, point: StudyPoint): Promise<void> {
    const { domain, nodes, support, walls } = run;
    if (domain && nodes) Object.assign(point, { nodes: nodes.count, spacing: meanSpacingOf(domain, nodes) });
    if (support && walls && "stencils" in support) point.condition = sampledCondition(support, walls.hasDerivative);
    const done = solved(run);
    point.condition ??= done.discretisation.facts.condition;
    point.probes = readProbes(done).probes;
    const { fields, estimatedFrom } = await errorMapOf(done, this.referencePipeline);
    point.error = Object.fromEntries(fields.map(({ name, max, rms }) => [name, { max, rms }]));
    if (estimatedFrom) point.estimated = true;
    const isAboveNoise = fields.some(({ max }) => max > ROUND_OFF * largestMagnitude(done.values));
    point.reliable = isAboveNoise && (point.condition ?? 0) < UNRELIABLE_CONDITION;
  }

  private cloudOf(run: Run): Cloud | undefined {
    const { domain, nodes } = run;
    if (!domain || !nodes) return undefined;
    const { dimension, coordinates, count, spacing } = nodes;
    return {
      dimension,
      coordinates,
      count,
      spacing,
      kinds: nodeKinds(run, nodes),
      meanSpacing: meanSpacingOf(domain, nodes),
      fingerprint: this.cloud.fingerprint(nodes),
      triangles: this.cloud.triangles(domain, nodes),
    };
  }

  private reportOf(run: SolvedRun): RunReport {
    const error = trueErrors(run);
    const { probes, warnings } = readProbes(run);
    return {
      nodes: run.nodes.count,
      fingerprint: this.cloud.fingerprint(run.nodes),
      ...(error && { error }),
      ...(probes && { probes }),
      warnings: [...run.warnings, ...warnings],
      seconds: run.seconds,
    };
  }
}
