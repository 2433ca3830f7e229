import { create } from "zustand";
import type { Failure } from "../../core/base/diagnostic.ts";
import type { StudyPoint } from "../../core/run/results.ts";

export interface StudyResults {
  /** Tells the axes and the number of curves that `points` belong to. */
  layout?: string;
  points: StudyPoint[];
  /** The points belong to an earlier setup, and stay only until the first new one arrives. */
  outdated: boolean;
  activity: "idle" | "running" | "cancelled" | "crashed";
  /** Why a worker died, or why the study as a whole was refused. */
  crash?: Failure;
}

export const NO_STUDY: StudyResults = { points: [], outdated: false, activity: "idle" };

export const useStudy = create<StudyResults>(() => NO_STUDY);

/** The last study that was opened from files, with its `studyKey`. It is shown whenever the setup has that key. */
export const useOpenedStudy = create<{ key?: string; points?: StudyPoint[] }>(() => ({}));
