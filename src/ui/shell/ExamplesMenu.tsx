import { group } from "d3-array";
import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { isModal } from "../../core/setup/analysis.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { DEFAULT_PRESET, findPreset, PRESETS } from "../../presets/index.ts";
import { Button, GroupedMenu } from "../controls/index.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss } from "../state/notices.ts";

const HEADINGS = [
  "In the plane",
  "Slits, regions and cells",
  "Lines and solids",
  "Modes and bands",
  "Methods and studies",
  "Placing nodes",
] as const;

const USUAL = findPreset(DEFAULT_PRESET).method;

function headingOf({ analysis, domain, method, study }: Setup): (typeof HEADINGS)[number] {
  if (analysis.type === "nodes") return "Placing nodes";
  if (isModal({ analysis })) return "Modes and bands";
  if (analysis.type === "interpolation") return "Methods and studies";
  if (dimensionOf(domain) !== 2) return "Lines and solids";
  if (domain.periodic || domain.shapes.some(({ type, op }) => type === "slit" || op === "region"))
    return "Slits, regions and cells";
  const isUsual = (["type", "kernel", "boundary"] as const).every((key) => method[key] === USUAL[key]);
  return isUsual && !study ? "In the plane" : "Methods and studies";
}

const GROUPS = group(PRESETS, ({ setup }) => headingOf(setup));

function open(setup: Setup): void {
  dismiss("open");
  openSetup(setup);
}

export function ExamplesMenu(): ReactElement {
  const groups = HEADINGS.map((heading) => {
    const items = (GROUPS.get(heading) ?? []).map(({ id, setup }) => ({
      id,
      label: setup.title,
      advice: setup.description,
      run: () => open(setup),
    }));
    return [heading, items] as const;
  });
  return (
    <GroupedMenu groups={groups} note="An example replaces the setup on the canvas. Undo brings yours back.">
      <Button variant="quiet">
        Examples <ChevronDown aria-hidden />
      </Button>
    </GroupedMenu>
  );
}
