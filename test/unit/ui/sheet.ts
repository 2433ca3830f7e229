import { readSetup } from "../../../src/core/setup/read.ts";
import type { Setup } from "../../../src/core/setup/setup.ts";
import { endGesture } from "../../../src/ui/state/edit.ts";
import { useNotices } from "../../../src/ui/state/notices.ts";
import { useResults } from "../../../src/ui/state/results.ts";
import { useWorkbench } from "../../../src/ui/state/store.ts";
import { NO_STUDY, useStudy } from "../../../src/ui/state/study.ts";

/** Its solution is k (1 - x^2 - y^2) / 4. */
export function smallDisc(changes: object = {}): Setup {
  return readSetup({
    version: 1,
    title: "Disc",
    parameters: { k: 1 },
    domain: { shapes: [{ type: "circle", center: [0, 0], radius: 1 }] },
    nodes: { count: 150 },
    problem: { equations: ["-lap(u) = k"], boundary: { "*": ["u = 0"] } },
    probes: [[0, 0]],
    ...changes,
  });
}

/** The stores are singletons, so each test starts by putting them back. */
export function resetStores(setup = smallDisc()): void {
  endGesture();
  useWorkbench.setState({ setup, opening: 0 });
  useWorkbench.temporal.getState().clear();
  useResults.setState({ activity: "idle" }, true);
  useStudy.setState(NO_STUDY, true);
  useNotices.setState({ notices: [] });
}

export function presentSetup(): Setup {
  return useWorkbench.getState().setup;
}
