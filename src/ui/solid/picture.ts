import { useMemo } from "react";
import { planeOf } from "../../core/run/volume/cut.ts";
import { outerPieces, type Patch, patchOf } from "../../core/run/volume/patch.ts";
import { resample, type Sites } from "../../core/run/volume/resample.ts";
import type { Volume } from "../../core/run/volume.ts";
import { levelsOf } from "../../view/colour-scale.ts";
import { isosurfaces } from "../../view/solid/isosurface.ts";
import { type PaintedPatch, type SolidPicture, sortNodes } from "../../view/solid/solid-picture.ts";
import type { Showing } from "../plot/showing.ts";
import { useWorkbench } from "../state/store.ts";

const NO_NODES = { body: [], cut: [] };

type Painter = (sites: Sites) => Omit<PaintedPatch, "patch">;

/** A solution is smooth, and is resampled to third order. Of the other maps, which are rough, the colours are blended. */
function usePainter({ subject, picture: { field, cloud } }: Showing, volume: Volume | undefined): Painter | undefined {
  const { view, name, values } = subject.field ?? {};
  return useMemo((): Painter | undefined => {
    if (!field || !cloud || !values || !volume) return undefined;
    if (view !== "solution") return (sites) => ({ levels: Float32Array.from(resample(sites, field.levels)) });
    const terms = volume.quadratics.find((quadratic) => quadratic.name === name)?.terms;
    return (sites) => {
      const sampled = resample(sites, values, terms && { terms, coordinates: cloud.coordinates });
      return { values: sampled, levels: levelsOf(sampled, field.scale) };
    };
  }, [field, cloud, volume, view, name, values]);
}

function usePainted(paint: Painter | undefined, patch: (Patch & Sites) | undefined): PaintedPatch | undefined {
  return useMemo(() => paint && patch && { patch, ...paint(patch) }, [paint, patch]);
}

function useShells({ subject, picture }: Showing, paint: Painter | undefined): PaintedPatch | undefined {
  const wanted = useWorkbench((state) => state.setup.view.levels?.join());
  const lattice = wanted ? subject.run?.lattice?.value : undefined;
  const sampled = useMemo(() => lattice && paint?.(lattice), [lattice, paint]);
  const scale = picture.field?.scale;
  return useMemo(() => {
    if (!lattice || !sampled || !wanted || !scale) return undefined;
    const levels = wanted.split(",").map(Number);
    const [low, high] = scale.range;
    // Levels stop at the ends of the scale, which would bend a surface near them.
    const targets = sampled.values ? levels.map((level) => low + level * (high - low)) : levels;
    const patch = isosurfaces(lattice, sampled.values ?? sampled.levels, scale.kind === "constant" ? [] : targets);
    const values = sampled.values && Float64Array.from(patch.labels, (label) => targets[label]);
    return { patch, values, levels: Float32Array.from(patch.labels, (label) => levels[label]) };
  }, [lattice, sampled, wanted, scale]);
}

/** Undefined while there is no body. */
export function useSolidPicture(showing: Showing, selectedPart: number): SolidPicture | undefined {
  const { picture, subject, diagnostics } = showing;
  const { outline, cloud, field, nodes } = picture;
  const cut = useWorkbench((state) => state.setup.view.cut);
  const section = outline && planeOf(outline, cut) && subject.run?.section?.value;
  const volume = subject.run?.volume?.value;
  const paint = usePainter(showing, volume);
  const shells = useShells(showing, paint);
  const showsCloud = !field && cloud !== undefined && !outline?.isSurface && cut?.axis === "none";
  const isFaint = shells !== undefined || showsCloud;
  const skin = usePainted(paint, isFaint ? undefined : volume?.skin);
  const face = usePainted(paint, isFaint ? undefined : section?.face);
  const surfaces = useMemo(() => {
    if (!outline) return undefined;
    const inner = outline.pieces.filter(({ part }) => outline.parts[part].role === "interface");
    return { outline, body: patchOf(outline, outerPieces(outline)), interfaces: patchOf(outline, inner) };
  }, [outline]);
  const showsInterior = isFaint || outline?.isSurface === true;
  const sorted = useMemo(
    () => (cloud && nodes ? sortNodes(cloud, section?.plane, showsInterior) : NO_NODES),
    [cloud, nodes, section, showsInterior],
  );
  return useMemo(() => {
    const litParts = [selectedPart, ...diagnostics.flatMap(({ parts }) => parts ?? [])].filter((part) => part >= 0);
    const drawn = { isFaint, section, skin, face, shells, bodyNodes: sorted.body, cutNodes: sorted.cut, litParts };
    return surfaces && { ...picture, ...surfaces, ...drawn };
  }, [picture, surfaces, isFaint, section, skin, face, shells, sorted, selectedPart, diagnostics]);
}
