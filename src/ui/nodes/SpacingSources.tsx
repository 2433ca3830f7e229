import { ChevronDown, ImageIcon, Ruler, X } from "lucide-react";
import { memo, type ReactElement, useLayoutEffect, useRef } from "react";
import { toFailure } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import { boundaryNames } from "../../core/geometry/shapes.ts";
import type { Cloud } from "../../core/run/results.ts";
import { Button, FailureAt, IconButton, Menu, Select, Tex } from "../controls/index.ts";
import { withEntry } from "../problem/records.ts";
import { edit, setView } from "../state/edit.ts";
import { dismiss, notify } from "../state/notices.ts";
import { useResults } from "../state/results.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { type GreyImage, imageDataOf, readPicture } from "./picture.ts";
import { ditherPicture, dropDistance, dropPicture, followPicture, refineTowards } from "./spacing-edits.ts";

function cloudOnScreen(): Cloud | undefined {
  const { latest, lastGood } = useResults.getState();
  return latest?.snapshot.cloud ?? lastGood?.snapshot.cloud;
}

function useBoundaryChoices(): { id: string; label: string }[] {
  const shapes = useWorkbench((state) => state.setup.domain.shapes);
  const names = [...new Set(boundaryNames(shapes))].map((name) => ({ id: name, label: name }));
  return [...names, { id: "*", label: "the whole boundary" }];
}

function offerDither(): void {
  function run(): void {
    dismiss("picture");
    edit((draft) => draft.nodes.image && ditherPicture(draft, cloudOnScreen()));
  }
  notify({
    topic: "picture",
    tone: "info",
    message: "The contrast is kept low, since stencils fail where the spacing jumps.",
    action: { label: "Full contrast, nodes only", run },
  });
}

async function openPicture(file: File): Promise<void> {
  try {
    const image = await readPicture(file);
    const { nodes, analysis } = useWorkbench.getState().setup;
    const isFirst = !nodes.image;
    dismiss("picture");
    edit((draft) => followPicture(draft, image, cloudOnScreen()));
    setView({ show: "nodes" });
    if (isFirst && analysis.type !== "nodes") offerDither();
  } catch (error) {
    const { message, hint } = toFailure(error);
    notify({ topic: "picture", tone: "error", message, hint });
  }
}

function choosePicture(): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: "image/png,image/jpeg,image/gif,image/webp",
  });
  input.addEventListener("change", () => input.files?.[0] && openPicture(input.files[0]));
  input.click();
}

const Thumbnail = memo(function Thumbnail({ width, height, pixels }: GreyImage): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const data = imageDataOf({ width, height, pixels });
    if (data) canvas.current?.getContext("2d")?.putImageData(data, 0, 0);
  }, [width, height, pixels]);
  return (
    <canvas
      ref={canvas}
      className="thumbnail"
      role="img"
      aria-label="The spacing's picture"
      width={width}
      height={height}
    />
  );
});

/** The names that the spacing's formula may use beside the coordinates. */
export function SpacingNames(): ReactElement {
  const { distances, image } = useWorkbench((state) => state.setup.nodes);
  const choices = useBoundaryChoices();
  return (
    <>
      {Object.entries(distances ?? {}).map(([name, part]) => (
        <div key={name} className="node-source">
          <span>
            <Tex tex={typesetName(name)} /> is the distance to
          </span>
          <Select
            label={`The part that ${name} is measured from`}
            value={choices.find(({ id }) => id === part)?.id}
            placeholder={part}
            options={choices}
            onChange={(id) =>
              edit(({ nodes }) => {
                nodes.distances = withEntry(nodes.distances, name, id);
              })
            }
          />
          <IconButton
            icon={X}
            label={`Remove the distance ${name}`}
            onClick={() => edit((draft) => dropDistance(draft, name, cloudOnScreen()))}
          />
        </div>
      ))}
      <FailureAt path={["nodes", "distances"]} />
      {image && (
        <div className="node-source">
          <Thumbnail {...image} />
          <p className="help">
            <code>brightness</code> runs from 0 for black to 1 for white. The picture is stretched over the domain.
          </p>
          <IconButton
            icon={X}
            label="Remove the picture"
            onClick={() => edit((draft) => dropPicture(draft, cloudOnScreen()))}
          />
        </div>
      )}
      <FailureAt path={["nodes", "image"]} />
    </>
  );
}

export function SpacingButtons(): ReactElement {
  const dimension = useDimension();
  const items = useBoundaryChoices().map(({ id, label }) => ({
    id,
    label,
    run: () => edit((draft) => refineTowards(draft, id, cloudOnScreen())),
  }));
  return (
    <>
      <Menu items={items}>
        <Button icon={Ruler} title="Refine with the distance to a boundary part">
          Near a part <ChevronDown aria-hidden />
        </Button>
      </Menu>
      {dimension > 1 && (
        <Button icon={ImageIcon} title="Close nodes where a picture is dark" onClick={choosePicture}>
          From a picture
        </Button>
      )}
    </>
  );
}
