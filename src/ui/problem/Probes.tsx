import { Plus, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { boundsOf, pointAt, squaredDistance } from "../../core/base/points.ts";
import { typesetName } from "../../core/formula/index.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import { Button, FailureAt, Fold, IconButton, Tex } from "../controls/index.ts";
import { moveProbe, removeReading } from "../reading/edits.ts";
import { PointFields, ValueRow } from "../reading/parts.tsx";
import { edit } from "../state/edit.ts";
import { useFailureAt, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";

/** A point in the domain near `wanted`, or near the middle, rounded well within the spacing. */
function innerPoint(cloud: Cloud, wanted: number[] | undefined): number[] {
  const { coordinates, dimension, kinds, spacing } = cloud;
  const { min, max } = boundsOf(coordinates, dimension);
  const target = wanted ?? min.map((low, axis) => (low + max[axis]) / 2);
  const distanceOf = (node: number): number =>
    NODE_KINDS[kinds[node]] === "interior" ? squaredDistance(coordinates, node, target, 0, dimension) : Infinity;
  let nearest = 0;
  for (let node = 1; node < cloud.count; node++) if (distanceOf(node) < distanceOf(nearest)) nearest = node;
  const unit = 10 ** Math.floor(Math.log10(spacing[nearest] / 2));
  return pointAt(coordinates, dimension, nearest).map((value) =>
    Number((Math.round(value / unit) * unit).toPrecision(12)),
  );
}

function addProbe(): void {
  const { latest, lastGood } = useResults.getState();
  const cloud = latest?.snapshot.cloud ?? lastGood?.snapshot.cloud;
  edit((draft) => {
    const dimension = dimensionOf(draft.domain);
    draft.probes.push(
      cloud?.dimension === dimension ? innerPoint(cloud, draft.view.selected) : Array(dimension).fill(0),
    );
  });
}

/** With more quantities than this, a probe lists the fields and the one that is drawn, until it is asked for all. */
const MOST_LISTED = 5;

function Probe({ index, point }: { index: number; point: number[] }): ReactElement {
  const latest = useResults((results) => results.latest);
  const fields = useWorkbench(({ setup }) => setup.problem.fields);
  const quantity = useWorkbench(({ setup }) => setup.view.quantity);
  const [showsAll, setShowsAll] = useState(false);
  const isSamePoint = String(latest?.setup.probes[index]) === String(point);
  const values = Object.entries((isSamePoint && latest?.snapshot.report?.probes?.[index]) || {});
  const chief = values.filter(([name]) => values.length <= MOST_LISTED || fields.includes(name) || name === quantity);
  function move(to: number[]): undefined {
    moveProbe(index, to);
  }
  return (
    <div className="field">
      <div className="row">
        <span className="probe-number">{index + 1}.</span>
        <PointFields name={`probe ${index + 1}`} point={point} onChange={move} />
        <IconButton label={`Remove probe ${index + 1}`} icon={X} onClick={() => removeReading("probes", index)} />
      </div>
      <div className="probe-values" data-testid={`probe-${index + 1}`}>
        {(showsAll ? values : chief).map(([name, value]) => (
          <ValueRow
            key={name}
            label={<Tex tex={`${typesetName(name)} =`} />}
            name={`${name} at probe ${index + 1}`}
            value={value}
            subject={`probes[${index}].${name}`}
          />
        ))}
        {chief.length < values.length && (
          <Button variant="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Fewer" : `${values.length - chief.length} more`}
          </Button>
        )}
      </div>
      <FailureAt path={["probes", index]} />
    </div>
  );
}

export function Probes(): ReactElement {
  const probes = useWorkbench((state) => state.setup.probes);
  const failure = useFailureAt(["probes"]);
  return (
    <Fold
      title="Probes"
      summary={probes.length > 0 ? countOf(probes.length, "point") : "none"}
      reveal={failure !== undefined || probes.length > 0}
    >
      {probes.map((point, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a probe is known by its number
        <Probe key={index} index={index} point={point} />
      ))}
      <FailureAt path={["probes"]} exactly />
      <Button icon={Plus} onClick={addProbe}>
        Add a probe
      </Button>
    </Fold>
  );
}
