import { range } from "../base/arrays.ts";
import { countOf, formatNumber, InputError, toFailure } from "../base/diagnostic.ts";
import type { Mosaic } from "../linalg/hierarchical/hierarchical-lu.ts";
import type { FrontLog } from "../nodes/advancing-front.ts";
import { frontOver } from "../nodes/front.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { type NodeQuality, nodeQuality } from "../nodes/quality.ts";
import { parameterValues } from "../setup/scope.ts";
import type { Setup } from "../setup/setup.ts";
import { Unconverged } from "../solve/iterative-solver.ts";
import { lendingSupport } from "../solve/lending-discretisation.ts";
import type { WeightWorker } from "../weights/request.ts";
import { drawnErrors, drawnQuantities, fineMeshOf } from "./between.ts";
import { CloudStages, meanSpacingOf } from "./cloud-stages.ts";
import { localConditions } from "./conditioning.ts";
import { errorMapOf } from "./error-map.ts";
import { Inspector } from "./inspect.ts";
import { inspectOversampled } from "./inspect-oversampled.ts";
import type { MapId, NodeMap } from "./map-kinds.ts";
import { Maps } from "./maps.ts";
import { conditionOf, type MatrixCondition, type Pattern, patternOf } from "./matrix-report.ts";
import { quantitiesAt } from "./measures.ts";
import { Memo } from "./memo.ts";
import { modePictures, modeReport } from "./modes.ts";
import { nodeKinds } from "./node-kinds.ts";
import { Pipeline, solutionKey } from "./pipeline.ts";
import { type PolePicture, polePicture } from "./poles.ts";
import { type DrawnFormulas, drawFormulas } from "./readings/drawn.ts";
import { readingsOf } from "./readings/index.ts";
import type { Cloud, ConditionMap, ErrorMap, Inspection, Outcome, RunReport, Snapshot, StudyPoint } from "./results.ts";
import { NodesOnly, type Run, type SolvedRun, solved } from "./run.ts";
import { secondOpinion } from "./second-opinion.ts";
import { solverOpinion } from "./solver-opinion.ts";
import { mosaicOf, type Reordering, reorderingOf } from "./solver-report.ts";
import { type LabSystem, labSystem, solverTrial, type Trial } from "./solver-trial.ts";
import { type Spectrum, spectrumOf } from "./spectrum.ts";
import type { ProgressListener } from "./stopwatch.ts";
import type { StudyPlace } from "./study-plan.ts";
import { StudyRunner } from "./study-runner.ts";
import type { SubdomainTrial } from "./subdomain-map.ts";
import { subdomainTrial } from "./subdomain-trial.ts";
import { freshSeconds } from "./timing.ts";
import { type CutPlane, type Lattice, type Section, type Volume, Volumes } from "./volume.ts";

export type { WeightWorker };

const MOST_LOGGED = 20_000;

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
  private readonly qualities = new Memo<NodeQuality>();
  private readonly labSystems = new Memo<Promise<LabSystem>>();
  private readonly volumes = new Volumes();
  private readonly maps = new Maps(this.cloud);
  private readonly studies: StudyRunner;

  constructor({ weightWorkers = [] }: { weightWorkers?: WeightWorker[] } = {}) {
    this.pipeline = new Pipeline(this.cloud, weightWorkers);
    this.referencePipeline = new Pipeline(this.cloud, weightWorkers);
    this.studies = new StudyRunner(this.pipeline, this.referencePipeline, (run) => this.reportOf(run));
  }

  /** Rejects with a `WorkbenchError`. */
  async report(setup: Setup, onProgress?: ProgressListener): Promise<RunReport> {
    const run = await this.checkedRun(setup, onProgress);
    const report = this.reportOf(run);
    if (!run.failed) return report;
    const { separation, fillDistance, meshRatio, localMeshRatio } = this.qualityOf(run);
    return { ...report, quality: { separation, fillDistance, meshRatio, localMeshRatio } };
  }

  async snapshot(setup: Setup, onProgress?: ProgressListener): Promise<Snapshot> {
    const run = await this.checkedRun(setup, onProgress);
    const snapshot: Snapshot = { outline: run.domain?.outline, history: run.history, warnings: run.warnings };
    try {
      snapshot.cloud = this.cloudOf(run);
      const report = this.reportOf(run, true);
      if (run.failed) return { ...snapshot, report };
      snapshot.modes = modePictures(run);
      const solver = { ...run.discretisation.facts, residual: run.residual, history: run.solveHistory };
      return { ...snapshot, report, solver, quantities: drawnQuantities(run), warnings: report.warnings };
    } catch (error) {
      return { ...snapshot, ...(error instanceof Unconverged && { solver: error.facts }), failure: toFailure(error) };
    }
  }

  /** Formulas of the view. The solution comes from the cache. */
  formulas(setup: Setup, texts: string[]): Promise<Outcome<DrawnFormulas>> {
    return attempt(async () => drawFormulas(solved(await this.pipeline.run(setup)), texts, this.volumes));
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
      return this.conditionMaps.get(
        [support.stencils, JSON.stringify(support.method), lendingSupport(support)?.rows],
        () => ({
          values: localConditions(support, range(0, support.nodes.count), (fraction) =>
            onProgress?.({ stage: "weights", fraction }),
          ),
        }),
      );
    });
  }

  inspect(setup: Setup, point: number[]): Promise<Outcome<Inspection>> {
    return attempt(async () => {
      const run = await this.pipeline.run(setup);
      return inspectOversampled(run, point) ?? this.inspector.inspect(run, point);
    });
  }

  nodeMap(setup: Setup, id: MapId, onProgress?: ProgressListener): Promise<Outcome<NodeMap>> {
    return attempt(async () => this.maps.of(await this.pipeline.run(setup, onProgress), id, onProgress));
  }

  pattern(setup: Setup): Promise<Outcome<Pattern>> {
    return attempt(async () => patternOf(solved(await this.pipeline.run(setup))));
  }

  matrixCondition(setup: Setup): Promise<Outcome<MatrixCondition>> {
    return attempt(async () => conditionOf(solved(await this.pipeline.run(setup))));
  }

  spectrum(setup: Setup): Promise<Outcome<Spectrum>> {
    return attempt(async () => spectrumOf(solved(await this.pipeline.run(setup))));
  }

  // The next three serve the solver lab, with the setup's solver.

  solverTrial(setup: Setup): Promise<Outcome<Trial>> {
    return attempt(async () => solverTrial(await this.labSystem(setup), setup.solver));
  }

  reordering(setup: Setup): Promise<Outcome<Reordering>> {
    return attempt(async () => reorderingOf((await this.labSystem(setup)).context));
  }

  mosaic(setup: Setup): Promise<Outcome<Mosaic>> {
    return attempt(async () => mosaicOf((await this.labSystem(setup)).context, setup));
  }

  subdomains(setup: Setup): Promise<Outcome<SubdomainTrial>> {
    return attempt(async () => subdomainTrial(await this.labSystem(setup), setup.solver));
  }

  poles(setup: Setup, point?: number[]): Promise<Outcome<PolePicture>> {
    return attempt(async () => polePicture(await this.pipeline.run(setup), point));
  }

  /** Works whether or not the problem can be solved. */
  quality(setup: Setup): Promise<Outcome<NodeQuality>> {
    return attempt(async () => this.qualityOf(await this.pipeline.run(setup)));
  }

  // The next three resample a 3-D run for drawing.

  volume(setup: Setup): Promise<Outcome<Volume>> {
    return attempt(async () => {
      const run = await this.pipeline.run(setup);
      return this.volumes.volume(run, run.failed ? [] : quantitiesAt(run, "nodes"));
    });
  }

  section(setup: Setup, plane: CutPlane): Promise<Outcome<Section>> {
    return attempt(async () => this.volumes.section(await this.pipeline.run(setup), plane));
  }

  lattice(setup: Setup): Promise<Outcome<Lattice>> {
    return attempt(async () => this.volumes.lattice(await this.pipeline.run(setup)));
  }

  /** The steps by which the advancing front placed a 2-D setup's nodes. */
  frontLog(setup: Setup): Promise<Outcome<FrontLog>> {
    return attempt(async () => {
      const parameters = parameterValues(setup);
      const domain = this.cloud.domain(setup, parameters);
      const { nodes, spacing } = this.cloud.generated(setup, parameters, domain);
      if (setup.nodes.type === "front" && nodes.dimension === 2 && nodes.count <= MOST_LOGGED) {
        return frontOver({ domain, spacing, options: setup.nodes });
      }
      throw new InputError(
        `The front can be replayed for up to ${countOf(MOST_LOGGED, "node")} of the advancing front in 2-D.`,
        {
          path: ["nodes"],
          hint: "Choose that generator, with fewer nodes.",
        },
      );
    });
  }

  /** Never rejects: a point that failed holds the reason. */
  studyPoint(setup: Setup, sweep: string, value: number, place?: StudyPlace): Promise<StudyPoint> {
    return this.studies.point(setup, sweep, value, place);
  }

  freshSeconds(setup: Setup): Promise<number | undefined> {
    return freshSeconds(setup);
  }

  private labSystem(setup: Setup): Promise<LabSystem> {
    return this.labSystems.get([solutionKey({ ...setup, solver: { type: "" } })], () =>
      labSystem(this.pipeline, setup),
    );
  }

  private async checkedRun(setup: Setup, onProgress?: ProgressListener): Promise<Run> {
    const run = await this.pipeline.run(setup, onProgress);
    const warnings = [...run.warnings];
    for (const opinion of [solverOpinion, secondOpinion])
      warnings.push(...(await opinion(run, this.referencePipeline)));
    return { ...run, warnings };
  }

  private qualityOf(run: Run): NodeQuality {
    const { domain, nodes } = run.domain && run.nodes ? (run as SolvedRun) : solved(run);
    return this.qualities.get([nodes.wall], () => nodeQuality(domain, nodes, this.cloud.triangles(domain, nodes)));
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
      wallCount: nodes.wallCount,
      lookouts: nodes.wall.lookouts,
      kinds: nodeKinds(run, nodes),
      meanSpacing: meanSpacingOf(domain, nodes),
      fingerprint: this.cloud.fingerprint(nodes),
      triangles: this.cloud.triangles(domain, nodes),
      fine: run.failed ? undefined : fineMeshOf(run),
    };
  }

  private reportOf(run: Run, lenient = false): RunReport {
    const counted = (nodes: NodeSet): Pick<RunReport, "nodes" | "fingerprint"> => ({
      nodes: nodes.count,
      fingerprint: this.cloud.fingerprint(nodes),
    });
    if (run.failed && run.nodes && run.error instanceof NodesOnly) {
      return { ...counted(run.nodes), warnings: run.warnings, seconds: run.error.seconds };
    }
    const done = solved(run);
    const error = drawnErrors(done);
    const { warnings, ...readings } = readingsOf(done, lenient);
    return {
      ...counted(done.nodes),
      ...(error && { error }),
      ...readings,
      ...modeReport(done),
      ...(done.history && { iterations: done.history }),
      ...(done.solveHistory && { solver: done.solveHistory }),
      ...(done.discretisation?.facts.fallback && { fallback: done.discretisation.facts.fallback }),
      warnings: [...run.warnings, ...warnings],
      seconds: done.seconds,
    };
  }
}
