import { Crosshair, Grip, X } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, useState } from "react";
import { entryOf } from "../../core/base/choice.ts";
import { countOf } from "../../core/base/diagnostic.ts";
import { type BoundaryPart, conditionKey } from "../../core/geometry/domain.ts";
import { boundaryNames, type Shape } from "../../core/geometry/shapes.ts";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { wallLike, wallTemplatesOf, withWall } from "../../presets/templates/walls.ts";
import { nearestNode } from "../../view/scene/picking.ts";
import { lookoutOf, nodesAtPlaceOf } from "../../view/scene/twins.ts";
import { type DomainPoint, type ScreenPoint, type Size, toScreen } from "../../view/scene/viewport.ts";
import { Button, FormulaField, IconButton, Segmented, Select, TextField } from "../controls/index.ts";
import {
  edgeNames,
  ensureName,
  hasEdges,
  type Nameable,
  nameOf,
  ownConditions,
  partWord,
  removeConditions,
  rename,
  setConditions,
} from "../domain/shape-edits.ts";
import { refineTowards } from "../nodes/spacing-edits.ts";
import { useConditionCount } from "../problem/use-condition-count.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { type PartReference, selectPart, showPanel, useWorkbench } from "../state/store.ts";
import { chooseTool, useCanvas } from "./canvas-store.ts";
import { inspectNode } from "./inspect-tool.ts";
import { anchorOf } from "./label-places.ts";
import { conditionKind, ROLE_TITLES } from "./part-kinds.ts";
import { footOn, nearest } from "./polylines.ts";
import type { Stage } from "./stage.ts";

function scopesOf(shape: Shape): { id: "edge" | "shape"; label: string }[] {
  return [
    { id: "edge", label: `This ${partWord(shape)}` },
    { id: "shape", label: "Whole shape" },
  ];
}

const MOST_SIDE_BY_SIDE = 3;

const SLIT_SCOPES = [
  { id: "edge", label: "This side" },
  { id: "shape", label: "Both sides" },
] as const;

function titleOf(shape: Shape, part: PartReference, role: BoundaryPart["role"]): string {
  const name = shape.name ?? `shape ${part.shape + 1}`;
  if (role) return `${ROLE_TITLES[role]} of ${name}`;
  if (shape.type === "slit") return `${part.edge === 0 ? "Left" : "Right"} side of ${name}`;
  const word = { end: "End", edge: "Edge", face: "Face" }[partWord(shape)];
  return hasEdges(shape) ? `${word} ${part.edge + 1} of ${name}` : `Boundary of ${name}`;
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
  const others = boundaryNames(setup.domain.shapes).filter((used) => used === name).length - 1;
  if (others > 0) return `Shared with ${countOf(others, "other part")} of this name.`;
  const edges = target.edge === undefined ? edgeNames(setup.domain.shapes[target.shape]) : [];
  const overriding = edges.filter((edgeName) => ownConditions(setup, edgeName ?? undefined)).length;
  return overriding > 0
    ? `Except on ${countOf(overriding, partWord(setup.domain.shapes[target.shape]))} with a condition of its own.`
    : undefined;
}

function PartForm({ part, shape, origin }: Pick<PartCardProps, "part" | "shape" | "origin">): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const [scope, setScope] = useState<"edge" | "shape">(hasEdges(shape) ? "edge" : "shape");
  const target: Nameable = scope === "edge" ? part : { shape: part.shape };
  const name = nameOf(setup, target);
  // An extrusion's side goes by the names in its drawing until it has one of its own.
  const drawn = shape.type === "extrusion" && scope === "edge" && !name ? origin : undefined;
  const names = drawn ?? { ...part, shapeName: shape.name, edgeName: scope === "edge" ? name : undefined };
  const key = conditionKey(names, setup.problem.boundary);
  const { fields } = setup.problem;
  const written = ownConditions(setup, key) ?? [];
  const count = Math.max(1, written.length, useConditionCount() ?? 0);
  const conditions = Array.from({ length: count }, (_, index) => written[index] ?? "");
  const walls = wallTemplatesOf(setup);
  const kind = conditionKind(setup, key);
  const chosen = wallLike(walls, written) ?? walls.find(({ id }) => id === kind && written.length === 1);
  const WallChoice = walls.length > MOST_SIDE_BY_SIDE ? Select : Segmented;
  const fallback = conditionKey(
    { ...part, shapeName: scope === "edge" ? shape.name : undefined },
    setup.problem.boundary,
  );
  const reach = describeReach(setup, target, key);

  function commitName(draft: Setup, text: string): void {
    rename(draft, target, text);
    if (text && drawn && key === drawn.edgeName && key && !ownConditions(draft, text))
      setConditions(draft, text, conditions);
  }

  function applyTemplate(id: string): void {
    edit((draft) => withWall(draft, ensureName(draft, target), entryOf(walls, id)));
  }

  return (
    <>
      {hasEdges(shape) && (
        <Segmented
          label="Applies to"
          value={scope}
          options={shape.type === "slit" ? SLIT_SCOPES : scopesOf(shape)}
          onChange={setScope}
        />
      )}
      <div className="part-name">
        Name
        <TextField
          label="Name of the boundary part"
          value={name ?? ""}
          placeholder={drawn?.edgeName ?? "such as inlet"}
          onCommit={(text) => tryEdit((draft) => commitName(draft, text))?.message}
        />
      </div>
      <WallChoice
        label="Kind of condition"
        placeholder="Typed below"
        value={chosen?.id}
        options={walls}
        onChange={applyTemplate}
      />
      {[...conditions.keys()].map((index) => (
        <FormulaField
          key={index}
          label={count > 1 ? `Condition ${index + 1}` : "Condition"}
          place="condition"
          value={conditions[index]}
          optional={key === undefined}
          placeholder={walls[0].conditions[index] ?? `${fields[0]} = 0`}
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
  const { outline, cloud } = stage.picture;
  if (!part || !shape || (hasEdges(shape) && part.edge >= edgeNames(shape).length)) return null;

  const pieces = outline?.pieces.filter((piece) => {
    const origin = outline.parts[piece.part];
    return origin.shape === part.shape && origin.edge === part.edge;
  });
  const point: DomainPoint | undefined = click?.part === part ? click.point : pieces?.[0] && anchorOf(pieces[0]).point;
  if (!point) return null;
  const { width } = stage.viewport.size;
  const { left, top } = toScreen(stage.viewport, point);
  const piece = nearest(pieces ?? [], ({ points }) => footOn(points, point).distance, Number.POSITIVE_INFINITY);
  const middle = piece ? toScreen(stage.viewport, anchorOf(piece).point).left : left;
  const side = left < (Math.abs(left - middle) > 2 ? middle : width / 2) ? "left" : "right";
  const origin = piece && outline?.parts[piece.part];

  function inspectWallNode(): void {
    const isWall = (node: number): boolean => !["interior", "ghost"].includes(NODE_KINDS[cloud?.kinds[node] ?? 0]);
    const node = cloud && point && nearestNode(cloud, point, isWall);
    chooseTool("inspect");
    if (!cloud || node === undefined) return;
    const isOnThisSide = (twin: number): boolean =>
      !piece || footOn(piece.points, lookoutOf(cloud, twin) as DomainPoint).isLeft;
    inspectNode(cloud, nodesAtPlaceOf(cloud, node).find(isOnThisSide) ?? node);
  }

  const card = { part, shape, origin, cloud, size: stage.viewport.size, at: { left, top } };
  return <PartCard {...card} side={side} onInspect={inspectWallNode} />;
}

interface PartCardProps {
  part: PartReference;
  shape: Shape;
  origin?: BoundaryPart;
  cloud?: Cloud;
  size: Size;
  at: ScreenPoint;
  side: "left" | "right";
  onInspect(): void;
}

/** The form of a part in any dimension, beside a point of the plot. */
export function PartCard({ part, shape, origin, cloud, size, at, side, onInspect }: PartCardProps): ReactElement {
  const isGenerated = useWorkbench((state) => state.setup.nodes.type !== "given");
  const role = origin?.role;

  function refine(): void {
    const target: Nameable = hasEdges(shape) && !role ? part : { shape: part.shape };
    edit((draft) => refineTowards(draft, ensureName(draft, target), cloud));
    selectPart(undefined);
    showPanel("nodes");
  }

  return (
    <Popover.Root open onOpenChange={() => selectPart(undefined)}>
      <Popover.Anchor
        className="part-anchor"
        style={{ left: Math.min(size.width, Math.max(0, at.left)), top: Math.min(size.height, Math.max(0, at.top)) }}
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
            <PartForm key={`${part.shape} ${part.edge}`} part={part} shape={shape} origin={origin} />
          )}
          {cloud && (
            <Button icon={Crosshair} onClick={onInspect}>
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
