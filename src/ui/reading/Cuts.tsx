import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import type { LineCut } from "../../core/setup/readings.ts";
import { Button, FailureAt, Field, Fold, IconButton } from "../controls/index.ts";
import { useFailureAt, useResults } from "../state/results.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { removeReading, setCut } from "./edits.ts";
import { PointFields } from "./parts.tsx";

function Ends({ index, cut }: { index: number; cut: LineCut }): ReactElement {
  function move(end: keyof LineCut, point: number[]): string | undefined {
    const moved = { ...cut, [end]: point };
    if (String(moved.from) === String(moved.to)) return "The two ends must differ.";
    setCut(index, moved);
    return undefined;
  }
  const remove = (
    <span className="entry-actions">
      <IconButton label={`Remove cut ${index + 1}`} icon={X} onClick={() => removeReading("cuts", index)} />
    </span>
  );
  return (
    <Field label={`Cut ${index + 1}`} aside={remove} path={["cuts", index]}>
      {(["from", "to"] as const).map((end) => (
        <div key={end} className="row">
          <span className="cut-end">{end}</span>
          <PointFields
            name={`the ${end === "from" ? "start" : "end"} of cut ${index + 1}`}
            point={cut[end]}
            onChange={(point) => move(end, point)}
          />
        </div>
      ))}
    </Field>
  );
}

export function Cuts(): ReactElement {
  const cuts = useWorkbench(({ setup }) => setup.cuts) ?? [];
  const failure = useFailureAt(["cuts"]);
  const bounds = useResults(({ latest }) => latest?.snapshot.outline?.bounds);
  const dimension = useDimension();
  /** Through the middle, along each axis in turn. */
  function add(): void {
    if (!bounds) return;
    const short = (point: number[]): number[] => point.map((value) => Number(value.toPrecision(10)));
    const middle = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
    const axis = cuts.length % middle.length;
    const [from, to] = [bounds.min, bounds.max].map((side) => short(middle.with(axis, side[axis])));
    setCut(cuts.length, { from, to });
  }
  return (
    <Fold
      title="Line cuts"
      summary={cuts.length > 0 ? countOf(cuts.length, "cut") : "none"}
      reveal={failure !== undefined}
    >
      {cuts.map((cut, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a cut is known by its number
        <Ends key={index} index={index} cut={cut} />
      ))}
      <FailureAt path={["cuts"]} exactly />
      <Button icon={Plus} disabled={!bounds} onClick={add}>
        Add a cut
      </Button>
      {dimension === 2 && <p className="help">Or drag one on the canvas, with the probe tool (M).</p>}
    </Fold>
  );
}
