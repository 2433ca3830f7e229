import { transfer } from "comlink";
import { type Diagnostic, toFailure } from "../core/base/diagnostic.ts";
import { revivableHelper } from "../core/run/helper-worker.ts";
import type { Progress } from "../core/run/results.ts";
import { Session } from "../core/run/session.ts";
import type { Setup } from "../core/setup/setup.ts";
import { type Invocation, wholeOption } from "./command.ts";
import { CommandFailure, showStatus } from "./output.ts";
import { threadOn } from "./thread.ts";

export const MOST_THREADS = 256;

/** Runs `action` on a session with the threads that were asked for, and ties any failure to the setup. */
export async function withSession<Result>(
  invocation: Invocation,
  setup: Setup,
  action: (session: Session) => Promise<Result>,
): Promise<Result> {
  const threads = wholeOption(invocation, "threads", 1, MOST_THREADS) ?? 1;
  // A variable keeps the bundler from taking the built worker for an asset.
  const script = "./worker.js";
  const workers = Array.from({ length: threads > 1 ? threads : 0 }, () =>
    revivableHelper(threadOn(new URL(script, import.meta.url)), { transfer }),
  );
  // This thread takes a share of the weights, so only Schwarz needs the last.
  for (const { thread } of workers.slice(0, -1)) thread.prepare();
  try {
    return await action(new Session({ weightWorkers: workers }));
  } catch (error) {
    throw new CommandFailure(toFailure(error), setup);
  } finally {
    showStatus("");
    await Promise.all(workers.map(({ thread }) => thread.close()));
  }
}

export function showProgress({ stage, fraction }: Progress): void {
  showStatus(`${stage} ${Math.round(100 * fraction)} %`);
}

/** One warning if a link's fingerprint is not that of our nodes, else none. */
export function reproductionWarnings(claimed: string | undefined, found: string): Diagnostic[] {
  if (claimed === undefined || claimed === found) return [];
  return [
    {
      message: `The link's nodes were not reproduced: its fingerprint is ${claimed}, and here it is ${found}.`,
      hint: "The numbers may differ from the sender's. The link may come from another version of the workbench.",
    },
  ];
}
