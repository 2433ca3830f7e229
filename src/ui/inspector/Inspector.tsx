import { ArrowLeftRight, MousePointerClick, X } from "lucide-react";
import type { ReactElement } from "react";
import { countOf, formatPoint } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import type { Cloud, Inspection } from "../../core/run/results.ts";
import { hasLoneWeights } from "../../core/weights/method.ts";
import { methodOf } from "../../core/weights/methods.ts";
import { NODE_STYLES } from "../../view/colours.ts";
import { lookoutOf, nodesAtPlaceOf } from "../../view/scene/twins.ts";
import { Button, IconButton, Message, Quantity, Section, Segmented, Select, Tex } from "../controls/index.ts";
import { ExpansionPanels } from "../flat/ExpansionPanels.tsx";
import { LabLinks } from "../labs/LabLinks.tsx";
import { QualityReport } from "../quality/QualityReport.tsx";
import { setView } from "../state/edit.ts";
import { type Results, type Run, useIsCurrent, useResults } from "../state/results.ts";
import { useShownView } from "../state/shown.ts";
import { chooseRow, useWorkbench } from "../state/store.ts";
import { MatrixMap } from "./MatrixMap.tsx";
import { WeightTable } from "./WeightTable.tsx";
import "./inspector.css";

const ROLE_LABELS = { equation: "Equation", condition: "Condition" };

function Deselect(): ReactElement {
  return <IconButton label="Close the stencil" icon={X} onClick={() => setView({ selected: undefined })} />;
}

function Invitation({ isSolved }: { isSolved: boolean }): ReactElement {
  const description = useWorkbench((state) => state.setup.description);
  return (
    <>
      {description && (
        <Section title="About this setup">
          <p className="description">{description}</p>
        </Section>
      )}
      {isSolved && (
        <div className="invitation">
          <MousePointerClick aria-hidden />
          <h2>Click a node</h2>
          <p>See its stencil, its weights, the local matrix that gave them, and its row of the global system.</p>
        </div>
      )}
    </>
  );
}

function NodeFacts({ inspection }: { inspection: Inspection }): ReactElement {
  const { node, kind, point, values, notes } = inspection;
  const theme = useWorkbench((state) => state.theme);
  return (
    <>
      <div className="section-head">
        <h2>Node {node}</h2>
        <span className="node-kind" style={{ color: NODE_STYLES[kind].colour[theme] }}>
          <span>{NODE_STYLES[kind].label}</span>
        </span>
        <Deselect />
      </div>
      <div className="node-facts">
        <span>at {formatPoint(point).replaceAll("-", "−")}</span>
        {Object.entries(values ?? {}).map(([field, value]) => (
          <span key={field}>
            <Tex tex={`${typesetName(field)} =`} /> <Quantity value={value} digits={5} />
          </span>
        ))}
      </div>
      {notes.map((note) => (
        <p key={note} className="help">
          {note}
        </p>
      ))}
    </>
  );
}

function OtherSide({ cloud, node }: { cloud: Cloud; node: number }): ReactElement | null {
  const nodes = nodesAtPlaceOf(cloud, node);
  if (nodes.length < 2) return null;
  const next = nodes[(nodes.indexOf(node) + 1) % nodes.length];
  return (
    <Button icon={ArrowLeftRight} onClick={() => setView({ selected: lookoutOf(cloud, next) })}>
      Node {next}, on the other side
    </Button>
  );
}

function Stencil({
  inspection,
  cloud,
  isGlobal,
  hasLab,
}: {
  inspection: Inspection;
  cloud?: Cloud;
  isGlobal: boolean;
  hasLab: boolean;
}): ReactElement {
  const { rows, matrix, stencil } = inspection;
  const chosen = useWorkbench((state) => Math.min(state.chosenRow, rows.length - 1));
  const row = rows.at(chosen);
  const isPair = rows.length === 2 && rows[0].role !== rows[1].role;
  return (
    <>
      <section className="section" aria-label="Node">
        <NodeFacts inspection={inspection} />
        {cloud && <OtherSide cloud={cloud} node={inspection.node} />}
        {rows.length > 1 && !isPair && (
          <Select
            label="Row"
            value={String(chosen)}
            options={rows.map(({ label }, index) => ({ id: String(index), label }))}
            onChange={(id) => chooseRow(Number(id))}
          />
        )}
        {isPair && (
          <Segmented
            label="Row"
            value={String(chosen)}
            options={rows.map(({ role, label }, index) => ({
              id: String(index),
              label: ROLE_LABELS[role],
              advice: label,
            }))}
            onChange={(id) => chooseRow(Number(id))}
          />
        )}
        {row && (
          <figure className="row-equation" aria-label="Equation of the row">
            {(rows.length === 1 || isPair) && <figcaption className="help">{row.label}</figcaption>}
            <Tex tex={`\\displaystyle ${row.tex}`} />
          </figure>
        )}
        {hasLab && <LabLinks inspection={inspection} operator={row?.operator} />}
      </section>
      <Section
        title={isGlobal ? "Global matrix" : "Local matrix"}
        aside={<span className="help">{`${matrix.size} × ${matrix.size}`}</span>}
      >
        <MatrixMap matrix={matrix} />
      </Section>
      {row && (
        <Section title="Weights" aside={<span className="help">{countOf(stencil.length, "node")}</span>}>
          <WeightTable inspection={inspection} row={row} />
        </Section>
      )}
    </>
  );
}

/** While a formula is half typed, the last stencil stays, provided that its node and its cloud are still the ones shown. */
function inspectedRun({ latest, lastGood }: Results, selected: number[] | undefined): Run | undefined {
  if (!latest?.snapshot.failure || latest.inspection?.value) return latest;
  const { cloud } = latest.snapshot;
  const isSameCloud = !cloud || cloud.fingerprint === lastGood?.snapshot.cloud?.fingerprint;
  return isSameCloud && String(lastGood?.inspectedPoint) === String(selected) ? lastGood : latest;
}

function Selection({ selected }: { selected: number[] }): ReactElement {
  const run = useResults((results) => inspectedRun(results, selected));
  const isCurrent = useIsCurrent(run);
  const isRunning = useResults((results) => results.activity === "running");
  if (run?.inspection?.value) {
    return (
      <div className="stencil" data-testid="stencil" data-outdated={isCurrent ? undefined : ""}>
        <Stencil
          inspection={run.inspection.value}
          cloud={run.snapshot.cloud}
          isGlobal={methodOf(run.setup.method).reach === "global"}
          hasLab={hasLoneWeights(methodOf(run.setup.method))}
        />
      </div>
    );
  }
  const failure = run?.inspection?.failure;
  return (
    <Section title="Stencil" aside={<Deselect />}>
      {failure ? (
        <Message message={failure.message} hint={failure.hint} />
      ) : (
        <p className="help">{isRunning ? "Computing…" : "There is no stencil to show until the setup has run."}</p>
      )}
    </Section>
  );
}

export function Inspector(): ReactElement {
  const isSolved = useWorkbench((state) => state.setup.analysis.type !== "nodes");
  const selected = useWorkbench((state) => state.setup.view.selected);
  const showsQuality = useShownView() === "quality";
  return (
    <>
      {showsQuality && <QualityReport />}
      <ExpansionPanels />
      {selected && isSolved ? <Selection selected={selected} /> : !showsQuality && <Invitation isSolved={isSolved} />}
      {selected && !isSolved && (
        <Section title="Stencil" aside={<Deselect />}>
          <p className="help">There are no stencils while only nodes are placed.</p>
        </Section>
      )}
    </>
  );
}
