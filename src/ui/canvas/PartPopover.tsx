import { Crosshair, Grip, X } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, useState } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { type BoundaryPart, conditionKey } from "../../core/geometry/domain.ts";
import type { Shape } from "../../core/geometry/shapes.ts";
import { NODE_KINDS } from "../../core/run/results.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { nearestNode } from "../../view/scene/picking.ts";
import { lookoutOf, nodesAtPlaceOf } from "../../view/scene/twins.ts";
import { type DomainPoint, toScreen } from "../../view/scene/viewport.ts";
import { Button, FormulaField, IconButton, Segmented, TextField } from "../controls/index.ts";
import {
  edgeNames,
  ensureName,
  hasEdges,
  type Nameable,
  nameOf,
  namesInUse,
  ownConditions,
  removeConditions,
  rename,
  setConditions,
} from "../domain/shape-edits.ts";
import { refineTowards } from "../nodes/spacing-edits.ts";
import { applyConditionTemplate, CONDITION_TEMPLATES } from "../problem/templates.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { type PartReference, selectPart, showPanel, useWorkbench } from "../state/store.ts";
import { chooseTool, useCanvas } from "./canvas-store.ts";
import { inspectNode } from "./inspect-tool.ts";
import { anchorOf } from "./label-places.ts";
import { conditionKind, ROLE_TITLES } from "./part-kinds.ts";
import { footOn, nearest } from "./polylines.ts";
import type { Stage } from "./stage.ts";

const SCOPES = [
  { id: "edge", label: "This edge" },
  { id: "shape", label: "Whole shape" },
] as const;

const SLIT_SCOPES = [
  { id: "edge", label: "This side" },
  { id: "shape", label: "Both sides" },
] as const;

function titleOf(shape: Shape, part: PartReference, role: BoundaryPart["role"]): string {
  const name = shape.name ?? `shape ${part.shape + 1}`;
  if (role) return `${ROLE_TITLES[role]} of ${name}`;
  if (shape.type === "slit") return `${part.edge === 0 ? "Left" : "Right"} side of ${name}`;
  return hasEdges(shape) ? `Edge ${part.edge + 1} of ${name}` : `Boundary of ${name}`;
}

function explainRole(role: NonNullable<BoundaryPart["role"]>, { name = "its name" }: Shape): string {
  if (role === "seam") return "It takes no condition: stencils wrap round to the opposite side of the cell.";
  return `It takes no condition: the value and the flux are joined across it. In the problem's formulas, ${name} is 1 inside the region and 0 outside, as in if(${name}, 10, 1).`;
}

/** Where the condition shown comes from, and what else a change would reach. */
function describeReach(setup: Setup, target: Nameable, key: string | undefined): string | undefined {
  const name = nameOf(setup, target);
  if (key === undefined) return "It has no condition yet. Pick one, or type it.";
  if (key !== name)
    return `From ${key === "*" ? "the default for all parts" : `"${key}"`}; a change here makes it its own.`;
  const others = namesInUse(setup.domain.shapes).filter((used) => used === name).length - 1;
  if (others > 0) return `Shared with ${countOf(others, "other part")} of this name.`;
  const edges = target.edge === undefined ? edgeNames(setup.domain.shapes[target.shape]) : [];
  const overriding = edges.filter((edgeName) => ownConditions(setup, edgeName ?? undefined)).length;
  return overriding > 0 ? `Except on ${countOf(overriding, "edge")} with a condition of its own.` : undefined;
}

function PartForm({ part, shape }: { part: PartReference; shape: Shape }): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const [scope, setScope] = useState<"edge" | "shape">(hasEdges(shape) ? "edge" : "shape");
  const target: Nameable = scope === "edge" ? part : { shape: part.shape };
  const name = nameOf(setup, target);
  const names = { ...part, shapeName: shape.name, edgeName: scope === "edge" ? name : undefined };
  const key = conditionKey(names, setup.problem.boundary);
  const { fields } = setup.problem;
  const conditions = fields.map((_, index) => ownConditions(setup, key)?.[index] ?? "");
  const kind = conditionKind(setup, key);
  const fallback = conditionKey(
    { ...part, shapeName: scope === "edge" ? shape.name : undefined },
    setup.problem.boundary,
  );
  const reach = describeReach(setup, target, key);

  function applyTemplate(id: string): void {
    const template = CONDITION_TEMPLATES.find((candidate) => candidate.id === id);
    if (template) edit((draft) => applyConditionTemplate(draft, template, ensureName(draft, target)));
  }

  return (
    <>
      {hasEdges(shape) && (
        <Segmented
          label="Applies to"
          value={scope}
          options={shape.type === "slit" ? SLIT_SCOPES : SCOPES}
          onChange={setScope}
        />
      )}
      <div className="part-name">
        Name
        <TextField
          label="Name of the boundary part"
          value={name ?? ""}
          placeholder="such as inlet"
          onCommit={(text) => tryEdit((draft) => rename(draft, target, text))?.message}
        />
      </div>
      <Segmented<string>
        label="Kind of condition"
        value={kind}
        options={CONDITION_TEMPLATES}
        onChange={applyTemplate}
      />
      {fields.map((field, index) => (
        <FormulaField
          key={field}
          label={fields.length > 1 ? `Condition for ${field}` : "Condition"}
          place="condition"
          value={conditions[index]}
          optional={key === undefined}
          placeholder={`${field} = 0`}
          path={key === undefined ? undefined : ["problem", "boundary", key, index]}
          onChange={(text) =>
            edit((draft) => setConditions(draft, ensureName(draft, target), conditions.with(index, text)))
          }
        />
      ))}
      {reach && <p className="help">{reach}</p>}
      {key !== undefined && key === name && fallback !== undefined && fallback !== key && (
        <Button variant="link" onClick={() => edit((draft) => removeConditions(draft, key))}>
          {fallback === "*" ? "Use the default condition" : "Use the condition of its shape"}
        </Button>
      )}
    </>
  );
}

/** Opens beside the boundary part that is selected, on the side away from the domain if there is room. */
export function PartPopover({ stage }: { stage: Stage }): ReactElement | null {
  const part = useWorkbench((state) => state.selectedPart);
  const shape = useWorkbench((state) => part && state.setup.domain.shapes[part.shape]);
  const click = useCanvas((state) => state.partClick);
  const isGenerated = useWorkbench((state) => state.setup.nodes.type !== "given");
  const { outline, cloud } = stage.picture;
  if (!part || !shape || (hasEdges(shape) && part.edge >= edgeNames(shape).length)) return null;

  const pieces = outline?.pieces.filter((piece) => {
    const origin = outline.parts[piece.part];
    return origin.shape === part.shape && origin.edge === part.edge;
  });
  const point: DomainPoint | undefined = click?.part === part ? click.point : pieces?.[0] && anchorOf(pieces[0]).point;
  if (!point) return null;
  const { width, height } = stage.viewport.size;
  const { left, top } = toScreen(stage.viewport, point);
  const piece = nearest(pieces ?? [], ({ points }) => footOn(points, point).distance, Number.POSITIVE_INFINITY);
  const middle = piece ? toScreen(stage.viewport, anchorOf(piece).point).left : left;
  const side = left < (Math.abs(left - middle) > 2 ? middle : width / 2) ? "left" : "right";
  const role = piece && outline?.parts[piece.part].role;

  function inspectWallNode(): void {
    const isWall = (node: number): boolean => !["interior", "ghost"].includes(NODE_KINDS[cloud?.kinds[node] ?? 0]);
    const node = cloud && point && nearestNode(cloud, point, isWall);
    chooseTool("inspect");
    if (!cloud || node === undefined) return;
    const isOnThisSide = (twin: number): boolean =>
      !piece || footOn(piece.points, lookoutOf(cloud, twin) as DomainPoint).isLeft;
    inspectNode(cloud, nodesAtPlaceOf(cloud, node).find(isOnThisSide) ?? node);
  }

  function refine(): void {
    if (!part || !shape) return;
    const target: Nameable = hasEdges(shape) && !role ? part : { shape: part.shape };
    edit((draft) => refineTowards(draft, ensureName(draft, target), cloud));
    selectPart(undefined);
    showPanel("nodes");
  }

  return (
    <Popover.Root open onOpenChange={() => selectPart(undefined)}>
      <Popover.Anchor
        className="part-anchor"
        style={{ left: Math.min(width, Math.max(0, left)), top: Math.min(height, Math.max(0, top)) }}
      />
      <Popover.Portal>
        <Popover.Content
          className="part-popover floating"
          aria-label="Boundary part"
          side={side}
          sideOffset={16}
          collisionPadding={8}
          updatePositionStrategy="always"
          onOpenAutoFocus={(event) => {
            // A focused field would raise the keyboard of a tablet over the picture.
            event.preventDefault();
            (event.currentTarget as HTMLElement).focus();
          }}
          // The tools decide what a press on the plot means, and may keep it open for another part.
          onInteractOutside={(event) => {
            if (event.target instanceof Element && event.target.closest(".canvas-plot")) event.preventDefault();
          }}
        >
          <header>
            <h2>{titleOf(shape, part, role)}</h2>
            <IconButton icon={X} label="Close" onClick={() => selectPart(undefined)} />
          </header>
          {role ? (
            <p className="help">{explainRole(role, shape)}</p>
          ) : (
            <PartForm key={`${part.shape} ${part.edge}`} part={part} shape={shape} />
          )}
          {cloud && (
            <Button icon={Crosshair} onClick={inspectWallNode}>
              Inspect the wall node here
            </Button>
          )}
          {cloud && role !== "seam" && isGenerated && (
            <Button icon={Grip} onClick={refine}>
              Refine the nodes towards it
            </Button>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
