import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { boundsOf, pointAt, squaredDistance } from "../../core/base/points.ts";
import { typesetName } from "../../core/formula/index.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import { Button, FailureAt, Fold, IconButton, NumberField, Quantity, Tex } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt, useIsCurrent, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";

const AXES = ["x", "y", "z"];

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

function Probe({ index, point }: { index: number; point: number[] }): ReactElement {
  const latest = useResults((results) => results.latest);
  const isCurrent = useIsCurrent(latest);
  const isSamePoint = String(latest?.setup.probes[index]) === String(point);
  const values = isSamePoint ? latest?.snapshot.report?.probes?.[index] : undefined;
  const setProbes = (change: (probes: number[][]) => number[][]): void =>
    edit((draft) => ({ ...draft, probes: change(draft.probes) }));
  return (
    <div className="field">
      <div className="row">
        {AXES.slice(0, point.length).map((name, axis) => (
          <span key={name} className="row">
            <Tex tex={name} />
            <NumberField
              label={`${name} of probe ${index + 1}`}
              value={point[axis]}
              onChange={(value) => setProbes((probes) => probes.with(index, point.with(axis, value)))}
            />
          </span>
        ))}
        <IconButton
          label={`Remove probe ${index + 1}`}
          icon={X}
          onClick={() => setProbes((probes) => probes.toSpliced(index, 1))}
        />
      </div>
      <div className="probe-values" data-testid={`probe-${index + 1}`} data-outdated={isCurrent ? undefined : ""}>
        {Object.entries(values ?? {}).map(([name, value]) => (
          <span key={name}>
            <Tex tex={`${typesetName(name)} =`} /> <Quantity value={value} digits={7} />
          </span>
        ))}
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
