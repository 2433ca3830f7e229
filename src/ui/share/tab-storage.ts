import * as z from "zod/mini";
import { readSetup } from "../../core/setup/read.ts";
import type { HistoryEntry } from "../state/store.ts";

const STORAGE_KEY = "meshless.tab.v1";
export const STORED_STEPS = 30;

/** What one tab needs to survive a reload. It lives in sessionStorage, which no other tab can write. */
export interface TabRecord {
  /** The address's fragment when this was saved. */
  fragment: string;
  present: HistoryEntry;
  past: HistoryEntry[];
  future: HistoryEntry[];
}

const entrySchema = z.object({ setup: z.unknown(), opening: z.int() });
const recordSchema = z.object({
  fragment: z.string(),
  present: entrySchema,
  past: z.array(entrySchema),
  future: z.array(entrySchema),
});

function readEntry({ setup, opening }: z.infer<typeof entrySchema>): HistoryEntry {
  return { setup: readSetup(setup), opening };
}

/** A step that cannot be read is left out. */
function readSteps(entries: z.infer<typeof entrySchema>[]): HistoryEntry[] {
  return entries.flatMap((entry) => {
    try {
      return [readEntry(entry)];
    } catch {
      return [];
    }
  });
}

/** Undefined when storage is empty, blocked or damaged. */
export function loadTab(): TabRecord | undefined {
  try {
    const { fragment, present, past, future } = recordSchema.parse(
      JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? ""),
    );
    return { fragment, present: readEntry(present), past: readSteps(past), future: readSteps(future) };
  } catch {
    return undefined;
  }
}

export function saveTab(record: TabRecord): void {
  const attempts = [
    { ...record, past: record.past.slice(-STORED_STEPS), future: record.future.slice(-STORED_STEPS) },
    { ...record, past: [], future: [] },
  ];
  try {
    // If neither fits, an older record must not win over the address at the next reload.
    sessionStorage.removeItem(STORAGE_KEY);
  } catch {
    return;
  }
  for (const attempt of attempts) {
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(attempt));
      return;
    } catch {
      // Storage is full. The address still holds the setup.
    }
  }
}
