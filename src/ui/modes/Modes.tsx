import type { ReactElement } from "react";
import { isModal } from "../../core/setup/analysis.ts";
import { formatValue } from "../../view/scene/tick-labels.ts";
import { Fold } from "../controls/index.ts";
import { setView } from "../state/edit.ts";
import { type Run, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { BandDiagram } from "./BandDiagram.tsx";
import { ModeCards } from "./ModeCards.tsx";

/** The last good run stays up, dimmed, while a formula is half typed. */
function useModes(): { snapshot?: Run["snapshot"]; isStale: boolean } {
  const isWanted = useWorkbench(({ setup }) => isModal(setup) && !setup.compare);
  const snapshot = useResults(({ lastGood }) => lastGood?.snapshot);
  const isStale = useResults(({ latest }) => latest?.snapshot.failure !== undefined);
  return { snapshot: isWanted ? snapshot : undefined, isStale };
}

export function ModeGallery(): ReactElement | null {
  const { snapshot: { cloud, modes, report } = {}, isStale } = useModes();
  if (!cloud || !modes || !report?.eigenvalues) return null;
  return (
    <section className="modes" aria-label="Modes" data-stale={isStale ? "" : undefined}>
      <ModeCards
        cloud={cloud}
        eigenvalues={report.eigenvalues}
        values={modes.values}
        chosen={modes.mode}
        onChoose={(mode) => setView({ mode: mode + 1 })}
      />
    </section>
  );
}

export function BandPanel(): ReactElement | null {
  const { snapshot: { modes, report } = {}, isStale } = useModes();
  if (!modes || !report?.bands) return null;
  const gaps = report.bands.gaps.map(({ frequencies: [from, to] }) => {
    const width = ((200 * (to - from)) / Math.abs(to + from)).toFixed(1);
    return `${formatValue(from, 4)} to ${formatValue(to, 4)} (${width} %)`;
  });
  return (
    <div data-stale={isStale ? "" : undefined} className="bands">
      <Fold title="Bands" reveal>
        <BandDiagram
          bands={report.bands}
          chosen={modes}
          onChoose={({ point, mode }) => setView({ wave: point + 1, mode: mode + 1 })}
        />
        <p className="help">
          {gaps.length === 0
            ? "No gap along this path."
            : `${gaps.length > 1 ? "Gaps" : "Gap"} from ${gaps.join(", ")}.`}{" "}
          Click a band to see its wave.
        </p>
      </Fold>
    </div>
  );
}
