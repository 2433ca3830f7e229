import { useMemo } from "react";
import { countOf, type Diagnostic } from "../../core/base/diagnostic.ts";
import { automaticFactor, type Deformation, deformationOf, type VectorField } from "../../view/vectors/deformation.ts";
import { useCanvas } from "../canvas/canvas-store.ts";
import type { Subject } from "../canvas/subject.ts";
import type { Run } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { type VectorKey, vectorKeysIn } from "./view-formulas.ts";

/** Neither while the view has no such vector, or it is still being computed. */
export interface VectorReading {
  field?: VectorField;
  fault?: Diagnostic;
}

function readVector(key: VectorKey, texts: string[], dimension: number, known: Run["formulas"]): VectorReading {
  if (texts.length !== dimension) {
    const message = `A vector needs ${countOf(dimension, "formula")} here; this one has ${texts.length}.`;
    return { fault: { message, hint: "Choose it again." } };
  }
  const outcomes = texts.map((text) => known?.get(text));
  const field = outcomes.flatMap((outcome) => outcome?.value ?? []);
  if (field.length < dimension) return { fault: outcomes.find((outcome) => outcome?.failure)?.failure };
  if (key !== "deform" || field.every(({ values }) => values.every(Number.isFinite))) return { field };
  return { fault: { message: "The displacement is not finite at some nodes.", hint: "Look for a division by zero." } };
}

/** One of the view's vectors in a run. */
export function useVectorOf(run: Run | undefined, key: VectorKey): VectorReading {
  // As text, since every change of the view makes its arrays anew.
  const texts = useWorkbench(({ setup }) => JSON.stringify(setup.view[key]));
  const dimension = run?.snapshot.cloud?.dimension;
  const known = run?.formulas;
  return useMemo(
    () =>
      texts && dimension && vectorKeysIn(dimension).includes(key)
        ? readVector(key, JSON.parse(texts), dimension, known)
        : {},
    [key, texts, dimension, known],
  );
}

/** Vectors go with the solution, seen flat or as a solid. */
export function useVector({ run, field }: Subject, key: VectorKey): VectorReading {
  const isSurface = useWorkbench(({ setup }) => setup.view.surface && run?.snapshot.cloud?.dimension === 2);
  return useVectorOf(field?.view === "solution" && !isSurface ? run : undefined, key);
}

/** Tools and isosurfaces work on the body at rest, so they suspend it. */
export function useDeformation(subject: Subject): Deformation | undefined {
  const { field } = useVector(subject, "deform");
  const { cloud, outline } = subject.run?.snapshot ?? {};
  const given = useWorkbench(({ setup }) => setup.view.deformScale);
  const hasShells = useWorkbench(({ setup }) => cloud?.dimension === 3 && Boolean(setup.view.levels?.length));
  const isWanted = useCanvas(({ tool }) => tool === "inspect") && !hasShells;
  return useMemo(
    () =>
      isWanted && field && cloud && outline
        ? deformationOf(cloud, field, given ?? automaticFactor(field, outline.bounds))
        : undefined,
    [isWanted, field, cloud, outline, given],
  );
}
