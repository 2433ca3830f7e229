import { type Failure, toFailure } from "../../core/base/diagnostic.ts";
import type { StudyPoint } from "../../core/run/results.ts";
import { defaultStudy, type StudyKind, withStudyPoint } from "../../core/run/study.ts";
import { changeSetting } from "../../core/setup/edit.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { edit } from "../state/edit.ts";
import { useStudy } from "../state/study.ts";

/** Why a study of that kind has no meaning for the setup. */
export function obstacleTo(setup: Setup, kind: StudyKind): Failure | undefined {
  try {
    defaultStudy(setup, kind);
    return undefined;
  } catch (error) {
    return toFailure(error);
  }
}

export function openStudy(kind: StudyKind): void {
  edit((draft) => ({ ...draft, study: defaultStudy(draft, kind) }));
}

export function closeStudy(): void {
  edit((draft) => ({ ...draft, study: undefined }));
}

/** A method without a kernel becomes RBF-FD first. */
export function openShapeStudyOfGaussian(): void {
  edit((draft) => {
    const withKernel = "kernel" in draft.method ? draft : changeSetting(draft, "method", "type", "rbf-fd");
    const gaussian = changeSetting(withKernel, "method", "kernel", "gaussian");
    return { ...gaussian, study: defaultStudy(gaussian, "shape") };
  });
}

export function loadPoint(point: StudyPoint): void {
  edit((draft) => draft.study && { ...withStudyPoint(draft, draft.study.sweep, point), study: draft.study });
}

export function loadPointAt(index: number): void {
  const point = useStudy.getState().points.at(index);
  if (point) loadPoint(point);
}
