import { type Failure, toFailure } from "../../core/base/diagnostic.ts";
import { withBasesRenewed } from "../../core/run/study-defaults.ts";
import { readSetup } from "../../core/setup/read.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { type View, viewSchema } from "../../core/setup/view.ts";
import { notify } from "./notices.ts";
import { type HistoryEntry, setUndoably, useWorkbench, type WorkbenchState } from "./store.ts";

/** Gets a private copy of the setup, and either changes it in place or returns another. */
// biome-ignore lint/suspicious/noConfusingVoidType: a recipe that changes its copy returns nothing
export type Recipe = (draft: Setup) => Setup | void;

/** A longer pause in typing starts a new undo step. */
const BURST_MILLISECONDS = 1500;

const history = useWorkbench.temporal;

/** Edits made by the same author in a row are one step. An author is a drag, or a burst of input in one control. */
let author: object | undefined;
let lastAuthor: object | undefined;
let burst: { control: string; time: number } | undefined;

/** All edits until `endGesture` are one undo step. */
export function beginGesture(): void {
  author = {};
}

export function endGesture(): void {
  author = undefined;
}

/** Runs `action`, whose edits join those that `control` made a moment ago. */
export function inBurst(control: string, action: () => void): void {
  if (author) {
    action();
    return;
  }
  const time = Date.now();
  if (burst?.control !== control || time - burst.time > BURST_MILLISECONDS) burst = { control, time };
  burst.time = time;
  author = burst;
  try {
    action();
  } finally {
    author = undefined;
  }
}

/** `next` with each unchanged section taken from `previous`; `previous` itself when nothing changed. */
function shareSections(previous: Setup, next: Setup): Setup {
  const keys = Object.keys({ ...previous, ...next }) as (keyof Setup)[];
  const same = keys.filter((key) => JSON.stringify(previous[key]) === JSON.stringify(next[key]));
  if (same.length === keys.length) return previous;
  return { ...next, ...Object.fromEntries(same.filter((key) => key in next).map((key) => [key, previous[key]])) };
}

/** What a link would give back; JSON drops undefined entries and turns NaN into null, which is then refused. */
function validate(setup: Setup): Setup {
  return readSetup(JSON.parse(JSON.stringify(setup)));
}

function record(change: Partial<WorkbenchState>): void {
  const startsStep = !author || author !== lastAuthor;
  lastAuthor = author;
  if (startsStep) setUndoably(change);
  else useWorkbench.setState(change);
}

/** Like `edit`, but leaves it to the caller to show the reason for a refusal. */
export function tryEdit(recipe: Recipe): Failure | undefined {
  const previous = useWorkbench.getState().setup;
  let setup: Setup;
  try {
    const draft = structuredClone(previous);
    setup = shareSections(previous, withBasesRenewed(previous, validate(recipe(draft) ?? draft)));
  } catch (error) {
    return toFailure(error);
  }
  if (setup !== previous) record({ setup });
  return undefined;
}

/** Changes the setup as one undo step. A change that would make it invalid is refused with a notice. */
export function edit(recipe: Recipe): void {
  const refusal = tryEdit(recipe);
  if (refusal) notify({ topic: "edit", tone: "error", message: refusal.message, hint: refusal.hint });
}

/** Changes what is on screen, outside undo history. An undefined entry is removed. */
export function setView(change: Partial<View>): void {
  const previous = useWorkbench.getState().setup;
  const parsed = viewSchema.safeParse(JSON.parse(JSON.stringify({ ...previous.view, ...change })));
  // A canvas of no size gives a camera that is not finite; the last good view stays.
  if (!parsed.success || JSON.stringify(parsed.data) === JSON.stringify(previous.view)) return;
  useWorkbench.setState({ setup: { ...previous, view: parsed.data }, ...("selected" in change && { chosenRow: 0 }) });
}

const NOTHING_SELECTED = { selectedShape: undefined, selectedPart: undefined, hoveredNode: undefined, chosenRow: 0 };

/** Replaces the setup and its view, as one undo step. */
export function openSetup(setup: Setup): void {
  endGesture();
  const { pastStates, futureStates } = history.getState();
  const openings = [...pastStates, useWorkbench.getState(), ...futureStates].map((entry) => entry.opening ?? 0);
  record({ setup: validate(setup), opening: Math.max(...openings) + 1, ...NOTHING_SELECTED });
}

/** The present view, but for what it draws if the other setup has other things to draw. */
function viewOn(target: Setup, present: Setup): View {
  const namesOf = ({ problem, analysis }: Setup): string =>
    JSON.stringify([problem.fields, Object.keys(problem.let ?? {}), analysis.type]);
  if (namesOf(target) === namesOf(present)) return present.view;
  const { quantity, arrows, streamlines, deform, deformScale, contours, mode, wave } = target.view;
  const view = { ...present.view, quantity, arrows, streamlines, deform, deformScale, contours, mode, wave };
  return JSON.parse(JSON.stringify(view));
}

function travel(direction: "undo" | "redo"): void {
  const side = direction === "undo" ? "pastStates" : "futureStates";
  const entries = history.getState()[side] as HistoryEntry[];
  const target = entries.at(-1);
  if (!target) return;
  const { setup, opening } = useWorkbench.getState();
  const sameSheet = target.opening === opening;
  // The view is outside history, except that another sheet comes back as it was last seen.
  const restored = shareSections(
    setup,
    sameSheet ? { ...target.setup, view: viewOn(target.setup, setup) } : target.setup,
  );
  history.setState({ [side]: [...entries.slice(0, -1), { ...target, setup: restored }] });
  lastAuthor = undefined;
  if (!sameSheet || restored.domain.shapes.length !== setup.domain.shapes.length) {
    useWorkbench.setState(NOTHING_SELECTED);
  }
  history.getState()[direction]();
}

export function undo(): void {
  travel("undo");
}

export function redo(): void {
  travel("redo");
}
