import { Moon, Sun } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { CompareButton } from "../compare/CompareButton.tsx";
import { Button, IconButton } from "../controls/index.ts";
import { LabsButton } from "../labs/LabsButton.tsx";
import { PapersButton } from "../papers/PapersButton.tsx";
import { Share } from "../share/Share.tsx";
import { edit, inBurst } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { toggleTheme } from "../state/theme.ts";
import { CommandButton, HistoryButtons } from "./CommandButton.tsx";
import { COMMANDS } from "./commands.ts";
import { ExamplesMenu } from "./ExamplesMenu.tsx";

function Title(): ReactElement {
  const title = useWorkbench((state) => state.setup.title);
  useEffect(() => {
    document.title = title ? `${title} · Meshless Workbench` : "Meshless Workbench";
  }, [title]);
  return (
    <input
      className="title"
      aria-label="Title"
      placeholder="Untitled"
      spellCheck={false}
      value={title}
      onChange={({ target }) => inBurst("title", () => edit((draft) => ({ ...draft, title: target.value })))}
    />
  );
}

export function Header(): ReactElement {
  const isDark = useWorkbench((state) => state.theme === "dark");
  return (
    <header className="header">
      <div className="header-group">
        <h1 className="brand">
          <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
          <span>Meshless Workbench</span>
        </h1>
        <ExamplesMenu />
        <PapersButton />
        <LabsButton />
        <Button variant="quiet" onClick={COMMANDS.blank.run}>
          {COMMANDS.blank.label}
        </Button>
      </div>
      <Title />
      <div className="header-group header-end">
        <HistoryButtons />
        <span className="divider" />
        <CommandButton command={COMMANDS.open} />
        <CommandButton command={COMMANDS.save} />
        <IconButton label={isDark ? "Light theme" : "Dark theme"} icon={isDark ? Sun : Moon} onClick={toggleTheme} />
        <span className="divider" />
        <CompareButton />
        <Share />
      </div>
    </header>
  );
}
