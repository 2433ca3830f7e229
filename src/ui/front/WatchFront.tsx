import { Play } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { FrontLog, Outcome } from "../../core/run/results.ts";
import { Dropped, describeCrash, Lane } from "../compute/lane.ts";
import { spawnSolver } from "../compute/spawn.ts";
import { Button, Dialog, Message } from "../controls/index.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { FrontPlayer } from "./FrontPlayer.tsx";

/** From a worker of its own, so that it need not wait for a solve. */
function useFrontLog(): Outcome<FrontLog> | undefined {
  const setup = useWorkbench((state) => state.setup);
  const [outcome, setOutcome] = useState<Outcome<FrontLog>>();
  useEffect(() => {
    const lane = new Lane(spawnSolver);
    setOutcome(undefined);
    lane
      .call((api) => api.frontLog(setup))
      .then(setOutcome, (error) => error instanceof Dropped || setOutcome({ failure: describeCrash(error) }));
    return () => lane.stop();
  }, [setup]);
  return outcome;
}

function FrontOfSetup(): ReactElement {
  const { value, failure } = useFrontLog() ?? {};
  const outline = useResults(({ latest }) => latest?.snapshot.outline);
  if (value) return <FrontPlayer log={value} outline={outline} />;
  return (
    <div className="fault">
      {failure ? (
        <Message message={failure.message} hint={failure.hint} />
      ) : (
        <p className="help">Recording the front…</p>
      )}
    </div>
  );
}

export function WatchFront(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={Play} onClick={() => setOpen(true)}>
        Watch the front advance
      </Button>
      {isOpen && (
        <Dialog
          title="The advancing front"
          summary="It fills a box from the bottom up. The nodes outside the domain are dropped afterwards."
          className="front-sheet"
          onClose={() => setOpen(false)}
        >
          <FrontOfSetup />
        </Dialog>
      )}
    </>
  );
}
