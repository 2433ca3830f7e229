import { useResults } from "../state/results.ts";
import { type HistoryEntry, useWorkbench } from "../state/store.ts";
import { checkReproduction, currentFragment, openLink } from "./links.ts";
import { loadTab, saveTab } from "./tab-storage.ts";

/** Browsers refuse more than about three changes of address a second. */
const THROTTLE_MILLISECONDS = 350;

function save(): void {
  const { setup, opening } = useWorkbench.getState();
  const { pastStates, futureStates } = useWorkbench.temporal.getState();
  saveTab({
    fragment: location.hash,
    present: { setup, opening },
    past: pastStates as HistoryEntry[],
    future: futureStates as HistoryEntry[],
  });
}

function writeAddress(): void {
  try {
    const fragment = currentFragment();
    if (fragment !== location.hash) history.replaceState(null, "", fragment);
  } catch {
    // A sandboxed frame may forbid it; Share still gives the link.
  }
  save();
}

function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}

/** The tab's own work comes back first, so that undoing a link returns to it. */
function restore(): void {
  const tab = loadTab();
  if (tab) {
    useWorkbench.setState(tab.present);
    useWorkbench.temporal.setState({ pastStates: tab.past, futureStates: tab.future });
  }
  // The tab's own address may lag behind its record by one throttled write.
  const isOwnAddress = tab !== undefined && (wasReloaded() || tab.fragment === location.hash);
  if (location.hash.length > 1 && !isOwnAddress) openLink(location.hash);
}

/** Opens what the address and the tab hold, and from then on keeps both up to date. */
export function startAddress(): void {
  restore();
  writeAddress();

  let isScheduled = false;
  function scheduleWrite(): void {
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(() => {
      isScheduled = false;
      writeAddress();
    }, THROTTLE_MILLISECONDS);
  }

  useWorkbench.subscribe((state, previous) => state.setup !== previous.setup && scheduleWrite());
  useResults.subscribe((results, previous) => {
    if (results.latest?.snapshot === previous.latest?.snapshot) return;
    checkReproduction();
    scheduleWrite();
  });
  addEventListener("hashchange", (event) => {
    const { hash } = new URL(event.newURL);
    if (hash.length > 1) openLink(hash);
    writeAddress();
  });
  addEventListener("pagehide", () => {
    // A field that commits on leaving gets its chance.
    document.activeElement?.dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
    save();
  });
  // A phone may discard a hidden tab with no further event.
  document.addEventListener("visibilitychange", save);
}
