import type { NodeSet } from "../nodes/node-set.ts";
import { parameterValues } from "../setup/scope.ts";
import type { CloudStages } from "./cloud-stages.ts";
import { lebesgueMap, samplePoints } from "./lebesgue.ts";
import type { MapId, NodeMap } from "./map-kinds.ts";
import { Memo } from "./memo.ts";
import { dominanceMap, truncationMap } from "./row-maps.ts";
import { type Run, solved } from "./run.ts";
import type { ProgressListener } from "./stopwatch.ts";

/** The maps of a run. The Lebesgue functions need only its stencils, so they outlast a failed solve and a new equation. */
export class Maps {
  private readonly cloud: CloudStages;
  private readonly points = new Memo<NodeSet>();
  private readonly lebesgue = new Memo<NodeMap>();

  constructor(cloud: CloudStages) {
    this.cloud = cloud;
  }

  of(run: Run, id: MapId, onProgress?: ProgressListener): NodeMap {
    if (id === "truncation") return truncationMap(solved(run));
    if (id === "dominance") return dominanceMap(solved(run));
    const { setup } = run;
    const supported = run.domain &&
      run.nodes &&
      run.support && { domain: run.domain, nodes: run.nodes, support: run.support };
    const { domain, nodes, support } = supported ?? solved(run);
    const points = this.points.get([nodes.wall, "basis" in support], () =>
      samplePoints({ domain, nodes, support }, this.cloud.generated(setup, parameterValues(setup), domain).spacing),
    );
    const inputs = ["basis" in support ? support.basis : support.stencils, JSON.stringify(setup.method), id];
    return this.lebesgue.get(inputs, () =>
      lebesgueMap({ domain, nodes, support }, points, id === "lebesgue" ? 0 : 1, (fraction) =>
        onProgress?.({ stage: "weights", fraction }),
      ),
    );
  }
}
