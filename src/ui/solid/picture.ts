import { useMemo } from "react";
import type { Cloud } from "../../core/run/results.ts";
import { planeOf } from "../../core/run/volume/cut.ts";
import { outerPieces, type Patch, patchOf } from "../../core/run/volume/patch.ts";
import { resample, type Sites } from "../../core/run/volume/resample.ts";
import type { Section, Volume } from "../../core/run/volume.ts";
import { levelsOf } from "../../view/colour-scale.ts";
import { isosurfaces } from "../../view/solid/isosurface.ts";
import { type PaintedPatch, type SolidPicture, sortNodes } from "../../view/solid/solid-picture.ts";
import type { Deformation, VectorField } from "../../view/vectors/deformation.ts";
import { type SolidArrows, solidArrows } from "../../view/vectors/solid-arrows.ts";
import type { Showing } from "../plot/showing.ts";
import { useVector } from "../reading/vectors.ts";
import { useWorkbench } from "../state/store.ts";

const NO_NODES = { body: [], cut: [] };

type Painter = (sites: Sites) => Omit<PaintedPatch, "patch">;

/** A solution is smooth, and is resampled to third order. Of the other maps, which are rough, the colours are blended. */
function usePainter({ subject, picture: { field } }: Showing, volume: Volume | undefined): Painter | undefined {
  const { view, name, values } = subject.field ?? {};
  const cloud = subject.run?.snapshot.cloud;
  const own = subject.run?.formulas?.get(name ?? "")?.value?.terms;
  return useMemo((): Painter | undefined => {
    if (!field || !cloud || !values || !volume) return undefined;
    if (view !== "solution") return (sites) => ({ levels: Float32Array.from(resample(sites, field.levels)) });
    const terms = own ?? volume.quadratics.find((quadratic) => quadratic.name === name)?.terms;
    return (sites) => {
      const sampled = resample(sites, values, terms && { terms, coordinates: cloud.coordinates });
      return { values: sampled, levels: levelsOf(sampled, field.scale) };
    };
  }, [field, cloud, volume, view, name, values, own]);
}

function componentsAt(sites: Sites, field: VectorField, { coordinates }: Cloud): Float64Array[] {
  return field.map(({ values, terms }) => resample(sites, values, terms && { terms, coordinates }));
}

function movedPoints(sites: Sites, { displacement, factor, rest }: Deformation): Float64Array {
  const shifts = componentsAt(sites, displacement, rest);
  return sites.points.map((value, i) => value + factor * (shifts[i % 3][Math.floor(i / 3)] || 0));
}

function usePainted(
  paint: Painter | undefined,
  patch: (Patch & Sites) | undefined,
  deformation: Deformation | undefined,
): PaintedPatch | undefined {
  return useMemo(
    () => paint && patch && { patch, ...paint(patch), moved: deformation && movedPoints(patch, deformation) },
    [paint, patch, deformation],
  );
}

/** On the cut, and on what is left of the surface. */
function useArrows(
  { subject, picture: { outline, deformation } }: Showing,
  section: Section | undefined,
  skin: (Patch & Sites) | undefined,
): SolidArrows | undefined {
  const { field } = useVector(subject, "arrows");
  const cloud = subject.run?.snapshot.cloud;
  return useMemo(() => {
    if (!field || !cloud || !outline) return undefined;
    const faces = [section?.face, skin]
      .filter((patch) => patch !== undefined)
      .map((patch) => ({
        patch,
        moved: deformation && movedPoints(patch, deformation),
        components: componentsAt(patch, field, cloud),
        plane: patch === skin ? section?.plane : undefined,
      }));
    return solidArrows(outline, faces);
  }, [field, cloud, outline, deformation, section, skin]);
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
  const { outline, field, nodes, deformation } = picture;
  const cloud = subject.run?.snapshot.cloud;
  const cut = useWorkbench((state) => state.setup.view.cut);
  const section = outline && planeOf(outline, cut) && subject.run?.section?.value;
  const volume = subject.run?.volume?.value;
  const paint = usePainter(showing, volume);
  const shells = useShells(showing, paint);
  const showsCloud = !field && cloud !== undefined && !outline?.isSurface && cut?.axis === "none";
  const isFaint = shells !== undefined || showsCloud;
  const skin = usePainted(paint, isFaint ? undefined : volume?.skin, deformation);
  const face = usePainted(paint, isFaint ? undefined : section?.face, deformation);
  const arrows = useArrows(showing, section, isFaint && section ? undefined : volume?.skin);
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
    return surfaces && { ...picture, ...surfaces, ...drawn, arrows };
  }, [picture, surfaces, isFaint, section, skin, face, shells, arrows, sorted, selectedPart, diagnostics]);
}
