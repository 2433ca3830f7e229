import { toFailure } from "../../core/base/diagnostic.ts";
import { isMap, type MapId } from "../../core/run/map-kinds.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { comparedSetup } from "../../core/setup/variants.ts";
import { type Side, useCompare } from "../state/compare.ts";
import { type Run, sameComputation } from "../state/results.ts";
import { shownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { Dropped, describeCrash, Lane, type Spawn } from "./lane.ts";
import { SHORT_JOB_MILLISECONDS } from "./scheduler.ts";
import { QUIET_MILLISECONDS } from "./study-runner.ts";

type Part = "snapshot" | "conditionMap" | "quality" | "seconds" | MapId;

interface Slot extends Omit<Side, "outdated"> {
  /** What `run` should belong to. */
  wanted?: Setup;
  /** When `run` arrived, in jobs. */
  age: number;
}

const isCurrent = ({ run, wanted }: Slot): boolean => Boolean(run && wanted && sameComputation(run.setup, wanted));

/** Keeps the compared variants solved, in a worker of their own, whose cache gives them all the same nodes. */
export class CompareRunner {
  private readonly lane: Lane;
  private slots: Slot[] = [];
  private job?: { setup: Setup; isLong: boolean };
  private jobs = 0;
  private quiet?: ReturnType<typeof setTimeout>;

  constructor(spawn: Spawn) {
    this.lane = new Lane(spawn);
  }

  /** Returns the function that stops it. */
  start(): () => void {
    const unsubscribe = useWorkbench.subscribe(({ setup, opening }, previous) => {
      if (opening !== previous.opening) this.slots = [];
      const isSame = setup.compare === previous.setup.compare && sameComputation(setup, previous.setup);
      if (!isSame || opening !== previous.opening) this.follow(setup);
      else if (setup.view.show !== previous.setup.view.show) this.advance();
    });
    this.follow(useWorkbench.getState().setup);
    return () => {
      unsubscribe();
      clearTimeout(this.quiet);
      this.slots = [];
      this.lane.stop();
    };
  }

  runAgain(): void {
    this.follow(useWorkbench.getState().setup);
  }

  private follow(setup: Setup): void {
    const earlier = this.slots;
    this.slots = (setup.compare?.variants ?? []).map((_, index): Slot => {
      try {
        const wanted = comparedSetup(setup, index);
        const known = earlier.find((slot) => isCurrent({ ...slot, wanted }));
        return known ? { ...known, wanted } : { wanted, run: earlier[index]?.run, age: earlier[index]?.age ?? 0 };
      } catch (error) {
        return { refusal: toFailure(error), age: 0 };
      }
    });
    useCompare.setState({ crash: undefined });
    clearTimeout(this.quiet);
    // Timing takes several runs, which must not hold up a drag.
    this.quiet = setTimeout(() => {
      this.quiet = undefined;
      this.advance();
    }, QUIET_MILLISECONDS);
    if (!setup.compare) this.lane.stop();
    this.advance();
  }

  private slotsFor(setup: Setup): Slot[] {
    return this.slots.filter(({ wanted }) => wanted && sameComputation(wanted, setup));
  }

  /** The picture that has waited longest comes first, so that all of them follow a drag. */
  private missing(): { setup: Setup; part: Part }[] {
    const show = shownView(useWorkbench.getState().setup);
    const partOf = (slot: Slot): Part | undefined => {
      if (!slot.run || !isCurrent(slot)) return "snapshot";
      if (show === "condition" && !slot.run.conditionMap) return "conditionMap";
      if (show === "quality" && !slot.run.quality) return "quality";
      if (isMap(show) && !slot.run.maps?.[show]) return show;
      return slot.run.snapshot.quantities && !("seconds" in slot) ? "seconds" : undefined;
    };
    const jobs = this.slots
      .toSorted((first, second) => first.age - second.age)
      .flatMap((slot) => {
        const part = partOf(slot);
        return slot.wanted && part ? [{ setup: slot.wanted, part }] : [];
      });
    return jobs.sort((first, second) => Number(first.part === "seconds") - Number(second.part === "seconds"));
  }

  private advance(): void {
    if (this.job?.isLong && this.slotsFor(this.job.setup).length === 0) this.lane.stop();
    const [next] = useCompare.getState().crash ? [] : this.missing();
    const sides = this.slots.map((slot) => {
      const { run, seconds, refusal } = slot;
      return { run, seconds, refusal, outdated: !refusal && !isCurrent(slot) };
    });
    useCompare.setState({ sides, running: next !== undefined });
    if (next && !this.job && !(next.part === "seconds" && this.quiet)) void this.work(next.setup, next.part);
  }

  private async work(setup: Setup, part: Part): Promise<void> {
    const job = { setup, isLong: false };
    const place = this.slots.findIndex(({ wanted }) => wanted === setup);
    const { opening } = useWorkbench.getState();
    this.job = job;
    const timer = setTimeout(() => {
      job.isLong = true;
      this.advance();
    }, SHORT_JOB_MILLISECONDS);
    try {
      if (part === "seconds") {
        const seconds = await this.lane.call((api) => api.freshSeconds(setup));
        for (const slot of this.slotsFor(setup)) slot.seconds = seconds;
      } else if (part === "snapshot") {
        const run = await this.solve(setup);
        const slots = this.slotsFor(setup);
        // An outdated run is shown too, which is what makes a drag live.
        const own = opening === useWorkbench.getState().opening ? this.slots[place] : undefined;
        if (slots.length === 0 && own?.wanted && !isCurrent(own)) slots.push(own);
        for (const slot of slots) Object.assign(slot, { run, age: ++this.jobs });
      } else if (isMap(part)) {
        const map = await this.lane.call((api) => api.nodeMap(setup, part));
        for (const slot of this.slotsFor(setup).filter(isCurrent))
          slot.run = slot.run && { ...slot.run, maps: { ...slot.run.maps, [part]: map } };
      } else {
        const map = await this.lane.call<unknown>((api) => api[part](setup));
        for (const slot of this.slotsFor(setup).filter(isCurrent)) slot.run = slot.run && { ...slot.run, [part]: map };
      }
    } catch (error) {
      const matters = !(error instanceof Dropped) && this.slotsFor(setup).length > 0;
      if (matters) useCompare.setState({ crash: describeCrash(error) });
    } finally {
      clearTimeout(timer);
      this.job = undefined;
    }
    this.advance();
  }

  private async solve(setup: Setup): Promise<Run> {
    const snapshot = await this.lane.call((api) => api.snapshot(setup));
    return { setup, snapshot, errorMap: snapshot.quantities && (await this.lane.call((api) => api.errorMap(setup))) };
  }
}
