import { afterEach, expect, test, vi } from "vitest";
import { loadTab, STORED_STEPS, saveTab, type TabRecord } from "../../../../src/ui/share/tab-storage.ts";
import { smallDisc } from "../sheet.ts";

function stubStorage(quota = Number.POSITIVE_INFINITY): Map<string, string> {
  const items = new Map<string, string>();
  vi.stubGlobal("sessionStorage", {
    getItem: (key: string) => items.get(key) ?? null,
    removeItem: (key: string) => items.delete(key),
    setItem(key: string, value: string) {
      if (value.length > quota) throw new DOMException("Full", "QuotaExceededError");
      items.set(key, value);
    },
  });
  return items;
}

const entries = Array.from({ length: 50 }, (_, step) => ({ setup: smallDisc({ title: `Step ${step}` }), opening: 0 }));
const record: TabRecord = { fragment: "#x", present: entries[49], past: entries.slice(0, 49), future: [] };

afterEach(() => vi.unstubAllGlobals());

test("the newest steps come back", () => {
  stubStorage();
  saveTab(record);
  expect(loadTab()).toEqual({ ...record, past: entries.slice(49 - STORED_STEPS, 49) });
});

test("in a tight quota the history gives way to the setup", () => {
  stubStorage(2000);
  saveTab(record);
  expect(loadTab()).toEqual({ ...record, past: [] });
});

test("a damaged step is dropped, and a damaged record is ignored", () => {
  const items = stubStorage();
  saveTab(record);
  const [[key, text]] = items;
  items.set(key, text.replace('"title":"Step 48"', '"tilte":"Step 48"'));
  expect(loadTab()?.past.at(-1)?.setup.title).toBe("Step 47");
  items.set(key, text.slice(0, -10));
  expect(loadTab()).toBeUndefined();
});

test("blocked storage is as good as empty", () => {
  const refuse = (): never => {
    throw new DOMException("Blocked", "SecurityError");
  };
  vi.stubGlobal("sessionStorage", { getItem: refuse, setItem: refuse, removeItem: refuse });
  saveTab(record);
  expect(loadTab()).toBeUndefined();
});
