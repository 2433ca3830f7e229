import { countOf, toFailure } from "../../core/base/diagnostic.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { decodeLink, encodeLink } from "../../io/link.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss, notify } from "../state/notices.ts";
import { sameComputation, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";

/** The fingerprint that an opened link gave for its setup, until our own nodes are there to compare. */
let claim: { setup: Setup; fingerprint: string } | undefined;

function fingerprintOf(setup: Setup): string | undefined {
  const { latest } = useResults.getState();
  if (latest && sameComputation(latest.setup, setup)) return latest.snapshot.cloud?.fingerprint;
  return claim && sameComputation(claim.setup, setup) ? claim.fingerprint : undefined;
}

export function currentFragment(): string {
  const { setup } = useWorkbench.getState();
  return encodeLink(setup, fingerprintOf(setup));
}

/** Says whether the opened link's nodes were reproduced, as soon as that is known. */
export function checkReproduction(): void {
  const { latest } = useResults.getState();
  if (!claim || !latest || !sameComputation(latest.setup, claim.setup)) return;
  const { fingerprint } = claim;
  const { cloud } = latest.snapshot;
  claim = undefined;
  if (cloud?.fingerprint === fingerprint) {
    const message = `Reproduced: the same ${countOf(cloud.count, "node")} as when the link was made.`;
    notify({ topic: "open", tone: "success", message });
    return;
  }
  notify({
    topic: "open",
    tone: "warning",
    message: "The link's nodes were not reproduced, so the numbers may differ from the sender's.",
    hint: `Its fingerprint is ${fingerprint}; ${cloud ? `here it is ${cloud.fingerprint}` : "here there are no nodes"}. It may come from another version of the workbench.`,
  });
}

/** Opens a link as one undo step. One that cannot be read changes nothing. */
export function openLink(link: string): void {
  try {
    const { setup, fingerprint } = decodeLink(link);
    dismiss("open");
    openSetup(setup);
    claim = fingerprint ? { setup: useWorkbench.getState().setup, fingerprint } : undefined;
    checkReproduction();
  } catch (error) {
    const { message, hint } = toFailure(error);
    notify({ topic: "open", tone: "error", message, hint: `${hint ?? ""} What you see is not the link's setup.` });
  }
}
