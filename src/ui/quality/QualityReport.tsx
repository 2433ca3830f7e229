import { ScanSearch } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { NodeQuality } from "../../core/run/results.ts";
import { qualityScale } from "../../view/colour-scale.ts";
import { IconButton, Message, Quantity, Section, Tex } from "../controls/index.ts";
import { useIsCurrent, useResults } from "../state/results.ts";
import { flyTo } from "../state/store.ts";
import { Histogram } from "./Histogram.tsx";

interface FigureProps {
  name: string;
  symbol?: string;
  meaning: string;
  value: number;
  /** Where in the domain the figure is attained. */
  place?: { label: string; point: number[] };
}

function Figure({ name, symbol, meaning, value, place }: FigureProps): ReactElement {
  return (
    <div className="quality-figure">
      <dt>
        {name} {symbol && <Tex tex={symbol} />}
        <span className="help">{meaning}</span>
      </dt>
      <dd data-testid={name}>
        <Quantity value={value} />
      </dd>
      <dd>{place && <IconButton icon={ScanSearch} label={place.label} onClick={() => flyTo(place.point)} />}</dd>
    </div>
  );
}

function Figures({ quality }: { quality: NodeQuality }): ReactElement {
  const { separation, fillDistance, meshRatio, localMeshRatio, closestAt, largestGapAt, ratios } = quality;
  const scale = useMemo(() => qualityScale(ratios), [ratios]);
  return (
    <>
      <Section title="Node quality">
        <dl className="quality-figures">
          <Figure
            name="Separation"
            symbol="q_X"
            meaning="half the least distance"
            value={separation}
            place={{ label: "Go to the closest pair", point: closestAt }}
          />
          <Figure
            name="Fill distance"
            symbol="h_X"
            meaning="radius of the largest gap"
            value={fillDistance}
            place={{ label: "Go to the largest gap", point: largestGapAt }}
          />
          <Figure name="Mesh ratio" symbol="h_X/q_X" meaning="the lower, the more even" value={meshRatio} />
          <Figure name="Local mesh ratio" meaning="the same, in local spacings" value={localMeshRatio} />
        </dl>
      </Section>
      <Section title="Nearest neighbours">
        <Histogram values={ratios} scale={scale} label="distance / local spacing" />
        <p className="help">Below 1 the nodes crowd, which spoils the local matrices. Above 1 they leave gaps.</p>
      </Section>
    </>
  );
}

/** The figures that go with the Quality view, in any dimension. */
export function QualityReport(): ReactElement {
  const run = useResults((results) => results.latest);
  const isCurrent = useIsCurrent(run);
  const isRunning = useResults((results) => results.activity === "running");
  const { value, failure } = run?.quality ?? {};
  if (value) {
    return (
      <div className="quality" data-outdated={isCurrent ? undefined : ""}>
        <Figures quality={value} />
      </div>
    );
  }
  return (
    <Section title="Node quality">
      {failure ? (
        <Message message={failure.message} hint={failure.hint} />
      ) : (
        <p className="help">{isRunning ? "Computing…" : "There are no nodes to measure."}</p>
      )}
    </Section>
  );
}
