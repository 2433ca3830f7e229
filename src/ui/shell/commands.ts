import { Download, FilePlus2, FolderOpen, type LucideIcon, Redo2, Undo2 } from "lucide-react";
import { readSetup } from "../../core/setup/read.ts";
import { SETUP_VERSION } from "../../core/setup/setup.ts";
import { chooseFile, saveFile } from "../share/files.ts";
import { openSetup, redo, undo } from "../state/edit.ts";
import { showPanel } from "../state/store.ts";

export interface Command {
  label: string;
  icon: LucideIcon;
  /** Pressed with Ctrl or Command. The first is the one shown. */
  keys?: string[];
  run: () => void;
}

function openBlankSheet(): void {
  openSetup(
    readSetup({
      version: SETUP_VERSION,
      title: "Untitled",
      domain: { shapes: [] },
      nodes: { count: 2000 },
      problem: { equations: ["-lap(u) = 1"], boundary: { "*": ["u = 0"] } },
    }),
  );
  showPanel("domain");
}

export const COMMANDS = {
  blank: { label: "New", icon: FilePlus2, run: openBlankSheet },
  open: { label: "Open a file", icon: FolderOpen, keys: ["O"], run: chooseFile },
  save: { label: "Save to a file", icon: Download, keys: ["S"], run: saveFile },
  undo: { label: "Undo", icon: Undo2, keys: ["Z"], run: undo },
  redo: { label: "Redo", icon: Redo2, keys: ["Shift+Z", "Y"], run: redo },
} satisfies Record<string, Command>;

export function shortcutOf({ keys }: Command): string | undefined {
  return keys && `${/Mac|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+"}${keys[0]}`;
}

export function startShortcuts(): void {
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
    const pressed = `${event.shiftKey ? "Shift+" : ""}${event.key.toUpperCase()}`;
    const command = Object.values<Command>(COMMANDS).find(({ keys }) => keys?.includes(pressed));
    const inDraft = event.target instanceof HTMLElement && event.target.hasAttribute("data-draft");
    if (!command || (inDraft && (command === COMMANDS.undo || command === COMMANDS.redo))) return;
    event.preventDefault();
    command.run();
  });
}
