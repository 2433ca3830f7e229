import { type Failure, toFailure } from "../../core/base/diagnostic.ts";
import type { StudyPoint } from "../../core/run/results.ts";
import { defaultStudy, type StudyKind, withStudyPoint } from "../../core/run/study.ts";
import { defaultSweep } from "../../core/run/study-defaults.ts";
import { studySweepables } from "../../core/run/study-plan.ts";
import { changeSetting } from "../../core/setup/edit.ts";
import type { Setup, Study } from "../../core/setup/setup.ts";
import { edit, tryEdit } from "../state/edit.ts";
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

/** What matters most in an eigenproblem is the eigenvalue on screen. */
function firstSubject({ analysis: { count }, view: { mode = 1 } }: Setup): Pick<Study, "subject" | "exact"> {
  return count === undefined ? {} : { subject: `eigenvalues[${Math.min(mode, count) - 1}].re` };
}

export function openStudy(kind: StudyKind): void {
  edit((draft) => {
    // Refinement is judged by the field's error. Any other study stays with its subject.
    const { subject, exact } = (kind !== "adaptive" && (draft.study ?? firstSubject(draft))) || {};
    return { ...draft, study: { ...defaultStudy(draft, kind), subject, exact } };
  });
}

export function openSubjectStudy(subject: string, sweep: string): void {
  edit((draft) => {
    const exact = draft.study?.subject === subject ? draft.study.exact : undefined;
    return { ...draft, study: { ...defaultSweep({ ...draft, study: undefined }, sweep), subject, exact } };
  });
}

/** A study of the first number that the setup has. */
export function openAnyStudy(): void {
  edit((draft) => {
    const bare = { ...draft, study: undefined };
    const paths = studySweepables(bare).map(({ path }) => path);
    const first =
      paths.find((path) => path.startsWith("parameters.")) ?? paths.find((path) => path.startsWith("method."));
    return { ...draft, study: defaultSweep(bare, first ?? paths[0]) };
  });
}

/** Returns the reason for a refusal. */
export function changeStudy(change: (setup: Setup) => Partial<Study>): string | undefined {
  return tryEdit((draft) => draft.study && { ...draft, study: { ...draft.study, ...change(draft) } })?.message;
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
  edit((draft) => draft.study && withStudyPoint(draft, draft.study.sweep, point));
}

export function loadPointAt(index: number): void {
  const point = useStudy.getState().points.at(index);
  if (point) loadPoint(point);
}
