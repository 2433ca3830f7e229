import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withFields } from "../../../../src/core/setup/fields.ts";
import {
  beginGesture,
  edit,
  endGesture,
  inBurst,
  openSetup,
  redo,
  setView,
  undo,
} from "../../../../src/ui/state/edit.ts";
import { useNotices } from "../../../../src/ui/state/notices.ts";
import { flyTo, useWorkbench } from "../../../../src/ui/state/store.ts";
import { presentSetup, resetStores, smallDisc } from "../sheet.ts";

const retitle = (title: string): void => edit((draft) => ({ ...draft, title }));
const steps = (): number => useWorkbench.temporal.getState().pastStates.length;

beforeEach(() => resetStores());
afterEach(() => vi.useRealTimers());

test("a drag is one step, however long it pauses", () => {
  vi.useFakeTimers();
  beginGesture();
  for (const title of ["a", "b", "c"]) {
    inBurst("slider", () => retitle(title));
    vi.advanceTimersByTime(5000);
  }
  endGesture();
  retitle("d");
  undo();
  expect(presentSetup().title).toBe("c");
  undo();
  expect(presentSetup().title).toBe("Disc");
  redo();
  expect(presentSetup().title).toBe("c");
});

test("a burst of typing ends at a pause, in another control, and at an undo", () => {
  vi.useFakeTimers();
  inBurst("first", () => retitle("a"));
  inBurst("first", () => retitle("ab"));
  expect(steps()).toBe(1);
  vi.advanceTimersByTime(5000);
  inBurst("first", () => retitle("abc"));
  inBurst("second", () => retitle("abcd"));
  expect(steps()).toBe(3);
  undo();
  inBurst("second", () => retitle("abcx"));
  undo();
  expect(presentSetup().title).toBe("abc");
});

test("undo keeps the view, except that it brings another sheet back as it was seen", () => {
  retitle("Mine");
  setView({ show: "error" });
  undo();
  expect(presentSetup()).toMatchObject({ title: "Disc", view: { show: "error" } });
  openSetup(smallDisc({ title: "Theirs", view: { show: "nodes" } }));
  undo();
  expect(presentSetup()).toMatchObject({ title: "Disc", view: { show: "error" } });
  redo();
  expect(presentSetup()).toMatchObject({ title: "Theirs", view: { show: "nodes" } });
});

test("an edit keeps the identity of other sections, and an empty edit is no step", () => {
  const before = presentSetup();
  edit(() => {});
  expect(presentSetup()).toBe(before);
  retitle("New");
  expect(presentSetup().domain).toBe(before.domain);
  expect(steps()).toBe(1);
});

test("a subscriber that changes the view or the selection during an edit adds no step", () => {
  const unsubscribe = useWorkbench.subscribe((state, previous) => {
    if (state.setup.title === previous.setup.title) return;
    flyTo([0, 0]);
    setView({ surface: true });
  });
  retitle("New");
  unsubscribe();
  expect(steps()).toBe(1);
});

test("what a link could not carry never enters the store", () => {
  const before = presentSetup();
  edit((draft) => ({ ...draft, probes: [[Number.NaN, 0]] }));
  setView({ camera: { center: [0, 0], height: Number.POSITIVE_INFINITY } });
  expect(presentSetup()).toBe(before);
  expect(useNotices.getState().notices).toMatchObject([{ tone: "error" }]);
});

test("what is drawn follows the unknowns through undo and redo", () => {
  setView({ quantity: "dx(u)" });
  edit((draft) => withFields(draft, ["T"]));
  setView({ nodes: true });
  undo();
  expect(presentSetup().view).toMatchObject({ quantity: "dx(u)", nodes: true });
  redo();
  expect(presentSetup().view.quantity).toBe("dx(T)");
});
