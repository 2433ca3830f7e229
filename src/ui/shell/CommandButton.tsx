import type { ReactElement } from "react";
import { useStore } from "zustand";
import { IconButton } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { COMMANDS, type Command, shortcutOf } from "./commands.ts";

export function CommandButton({ command, disabled }: { command: Command; disabled?: boolean }): ReactElement {
  const { label, icon, run } = command;
  return <IconButton label={label} icon={icon} shortcut={shortcutOf(command)} disabled={disabled} onClick={run} />;
}

export function HistoryButtons(): ReactElement {
  const canUndo = useStore(useWorkbench.temporal, (history) => history.pastStates.length > 0);
  const canRedo = useStore(useWorkbench.temporal, (history) => history.futureStates.length > 0);
  return (
    <>
      <CommandButton command={COMMANDS.undo} disabled={!canUndo} />
      <CommandButton command={COMMANDS.redo} disabled={!canRedo} />
    </>
  );
}
