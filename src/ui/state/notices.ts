import { create } from "zustand";

/** Something said once, about an action rather than about the solution. */
export interface Notice {
  /** A new notice replaces an older one on the same topic. */
  topic: string;
  tone: "info" | "success" | "warning" | "error";
  message: string;
  hint?: string;
  action?: { label: string; run: () => void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ topic }) => topic !== notice.topic), notice],
  }));
}
