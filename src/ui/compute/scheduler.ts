import { isMap, type MapId } from "../../core/run/map-kinds.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { publishRun, type Results, type Run, sameComputation, useResults } from "../state/results.ts";
import { shownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { missingFormulas, withFormulas } from "./formulas.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "./lane.ts";
import { isResampling, missingResamplings, type Resampling, resampled } from "./resampling.ts";

/** An outdated job may finish if it takes no longer than this: a new worker has an empty cache and cold code. */
export const SHORT_JOB_MILLISECONDS = 1000;
const MOST_MEASURES = 1000;
const MEASURE = "edit-to-picture";

type Extra = "formulas" | "errorMap" | "conditionMap" | "quality" | "inspection" | "poles" | MapId | Resampling;

/** What the view of `setup` shows and `run` could have, but lacks. */
function missingExtras(run: Run, setup: Setup): Extra[] {
  const { view } = setup;
  const show = shownView(setup);
  const missing: Extra[] = [];
  if (!run.snapshot.cloud) return missing;
  const hasStencils = setup.analysis.type !== "nodes";
  if (hasStencils && view.selected && String(view.selected) !== String(run.inspectedPoint)) missing.push("inspection");
  const arePolesStale = !run.poles || (setup.method.stencil && String(view.selected ?? []) !== String(run.polesPoint));
  if (hasStencils && setup.method.basis === "contour-pade" && arePolesStale) missing.push("poles");
  if (show === "error" && !run.errorMap && run.snapshot.quantities) missing.push("errorMap");
  if (show === "condition" && !run.conditionMap) missing.push("conditionMap");
  if (show === "quality" && !run.quality) missing.push("quality");
  if (isMap(show) && !run.maps?.[show]) missing.push(show);
  if (missingFormulas(run, setup).length > 0) missing.push("formulas");
  return [...missing, ...missingResamplings(run, setup)];
}

function currentSetup(): Setup {
  return useWorkbench.getState().setup;
}

function currentRun(): Run | undefined {
  const { latest } = useResults.getState();
  return latest && sameComputation(latest.setup, currentSetup()) ? latest : undefined;
}

/** What the screen is waiting for; empty when it has everything. */
function outstanding(): string {
  const run = currentRun();
  return run ? missingExtras(run, currentSetup()).join() : "snapshot";
}

interface Job {
  setup: Setup;
  opening: number;
  /** When the edit that it answers was made. */
  editTime?: number;
  isLong: boolean;
  /** What it has so far. It is held back until the view's maps are there too, so the picture changes once. */
  run?: Run;
}

/** Keeps the results store up with the setup. The latest edit wins. */
export class Scheduler {
  private readonly lane: Lane;
  private job?: Job;
  private editTime?: number;
  private measures = 0;
  private lastGoodOpening?: number;
  /** What was outstanding at a cancellation or a crash. It is not tried again unasked. */
  private abandoned?: string;

  constructor(spawn: Spawn) {
    this.lane = new Lane(spawn, (progress) => this.job && useResults.setState({ progress }));
  }

  /** Returns the function that stops it. */
  start(): () => void {
    const unsubscribe = useWorkbench.subscribe(({ setup }, previous) => {
      if (setup === previous.setup) return;
      if (!sameComputation(setup, previous.setup)) [this.editTime, this.abandoned] = [performance.now(), undefined];
      this.update();
    });
    this.update();
    return () => {
      unsubscribe();
      this.cancel();
    };
  }

  cancel(): void {
    if (this.job) this.abandon({ activity: "cancelled" });
  }

  runAgain(): void {
    this.abandoned = undefined;
    this.update();
  }

  private update(): void {
    const { setup } = useWorkbench.getState();
    const { job } = this;
    if (job?.isLong && !sameComputation(job.setup, setup)) {
      this.job = undefined;
      this.lane.stop();
    } else if (job?.run && missingExtras(job.run, setup).length === 0) this.publish(job);
    this.dropUnwantedInspection();
    if (this.job) return;

    const wanted = outstanding();
    if (wanted === "") this.settle();
    else if (wanted !== this.abandoned) void this.work();
  }

  private settle(): void {
    if (useResults.getState().activity === "idle") return;
    useResults.setState({ activity: "idle", progress: undefined, crash: undefined });
  }

  private dropUnwantedInspection(): void {
    if (currentSetup().view.selected) return;
    const { latest, lastGood } = useResults.getState();
    if (!latest?.inspection && !lastGood?.inspection) return;
    const strip = (run?: Run): Run | undefined => run && { ...run, inspection: undefined, inspectedPoint: undefined };
    const stripped = strip(latest);
    useResults.setState({ latest: stripped, lastGood: lastGood === latest ? stripped : strip(lastGood) });
  }

  private async work(): Promise<void> {
    const { setup, opening } = useWorkbench.getState();
    const job: Job = { setup, opening, editTime: this.editTime, isLong: false, run: currentRun() };
    [this.job, this.editTime, this.abandoned] = [job, undefined, undefined];
    const timer = setTimeout(() => {
      job.isLong = true;
      this.update();
      this.lane.prepareSpare();
    }, SHORT_JOB_MILLISECONDS);
    // The worker gets its job before subscribers hear of it, so that it computes while they draw.
    const computing = this.compute(job);
    useResults.setState({ activity: "running", progress: undefined, crash: undefined });
    try {
      await computing;
    } catch (error) {
      if (!(error instanceof Dropped)) this.abandon({ activity: "crashed", crash: describeCrash(error) });
    } finally {
      clearTimeout(timer);
    }
    if (this.job !== job) return;
    this.publish(job);
    this.job = undefined;
    this.update();
  }

  private async compute(job: Job): Promise<void> {
    const { setup } = job;
    job.run ??= { setup, snapshot: await this.lane.call((api) => api.snapshot(setup)) };
    const present = currentSetup();
    // A selection that moves with a dragged node belongs to the nodes of its own moment.
    const { selected } = (present.view.selected && present.nodes !== setup.nodes ? setup : present).view;
    for (const extra of missingExtras(job.run, { ...setup, view: { ...present.view, selected } })) {
      const addition: Partial<Run> = await (isResampling(extra)
        ? resampled(this.lane, extra, job.run, present.view)
        : extra === "formulas"
          ? withFormulas(this.lane, job.run, present.view)
          : this.computeExtra(extra, setup, job.run, selected ?? []));
      job.run = { ...job.run, ...addition };
    }
  }

  private async computeExtra(extra: Extra, setup: Setup, { maps }: Run, point: number[]): Promise<Partial<Run>> {
    if (isMap(extra)) return { maps: { ...maps, [extra]: await this.lane.call((api) => api.nodeMap(setup, extra)) } };
    if (extra === "errorMap") return { errorMap: await this.lane.call((api) => api.errorMap(setup)) };
    if (extra === "conditionMap") return { conditionMap: await this.lane.call((api) => api.conditionMap(setup)) };
    if (extra === "quality") return { quality: await this.lane.call((api) => api.quality(setup)) };
    if (extra === "poles") return { poles: await this.lane.call((api) => api.poles(setup, point)), polesPoint: point };
    return { inspection: await this.lane.call((api) => api.inspect(setup, point)), inspectedPoint: point };
  }

  /** An outdated run is shown too, which is what makes a drag live, unless the right one is already up. */
  private publish(job: Job): void {
    if (!job.run || job.run === useResults.getState().latest) return;
    if (currentRun() && !sameComputation(job.setup, currentSetup())) return;
    if (!job.run.snapshot.failure) this.lastGoodOpening = job.opening;
    // A solution from another sheet must not stand in for one that failed.
    publishRun(job.run, { keepLastGood: this.lastGoodOpening === job.opening });
    if (job.editTime === undefined) return;
    if (++this.measures % MOST_MEASURES === 0) performance.clearMeasures(MEASURE);
    performance.measure(MEASURE, { start: job.editTime });
    job.editTime = undefined;
  }

  private abandon(outcome: Pick<Results, "activity" | "crash">): void {
    const { job } = this;
    this.job = undefined;
    this.lane.stop();
    if (job) this.publish({ ...job, editTime: undefined });
    this.abandoned = outstanding();
    useResults.setState({ ...outcome, progress: undefined });
    // A crash on an outdated setup says nothing about the present one.
    if (outcome.crash && job && !sameComputation(job.setup, currentSetup())) this.runAgain();
  }
}
