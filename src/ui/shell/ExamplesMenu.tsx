import { group } from "d3-array";
import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import type { Setup } from "../../core/setup/setup.ts";
import { PRESETS } from "../../presets/index.ts";
import { Button, GroupedMenu } from "../controls/index.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss } from "../state/notices.ts";

function open(setup: Setup): void {
  dismiss("open");
  openSetup(setup);
}

export function ExamplesMenu(): ReactElement {
  const groups = Array.from(
    group(PRESETS, ({ topic }) => topic),
    ([heading, presets]) => {
      const items = presets.map(({ id, setup }) => ({
        id,
        label: setup.title,
        advice: setup.description,
        run: () => open(setup),
      }));
      return [heading, items] as const;
    },
  );
  return (
    <GroupedMenu groups={groups} note="An example replaces the setup on the canvas. Undo brings yours back.">
      <Button variant="quiet">
        Examples <ChevronDown aria-hidden />
      </Button>
    </GroupedMenu>
  );
}
