import { group } from "d3-array";
import { ChevronDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactElement, useState } from "react";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { DEFAULT_PRESET, findPreset, PRESETS } from "../../presets/index.ts";
import { Button } from "../controls/index.ts";
import { openSetup } from "../state/edit.ts";
import { dismiss } from "../state/notices.ts";

const HEADINGS = [
  "In the plane",
  "Slits, regions and cells",
  "Lines and solids",
  "Methods and studies",
  "Placing nodes",
] as const;

const USUAL = findPreset(DEFAULT_PRESET).method;

function headingOf({ analysis, domain, method, study }: Setup): (typeof HEADINGS)[number] {
  if (analysis.type === "nodes") return "Placing nodes";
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

/** Titles only, so that all fit on one screen. The foot describes the one in focus. */
export function ExamplesMenu(): ReactElement {
  const [focused, setFocused] = useState<Setup>();
  return (
    <DropdownMenu.Root modal={false} onOpenChange={() => setFocused(undefined)}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet">
          Examples <ChevronDown aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu examples" align="start" sideOffset={4} collisionPadding={8}>
          <div className="examples-groups">
            {HEADINGS.filter((heading) => GROUPS.has(heading)).map((heading) => (
              <DropdownMenu.Group key={heading} aria-label={heading}>
                <DropdownMenu.Label className="examples-heading">{heading}</DropdownMenu.Label>
                {GROUPS.get(heading)?.map(({ id, setup }) => (
                  <DropdownMenu.Item
                    key={id}
                    className="menu-item"
                    aria-description={setup.description}
                    onFocus={() => setFocused(setup)}
                    onSelect={() => open(setup)}
                  >
                    {setup.title}
                  </DropdownMenu.Item>
                ))}
              </DropdownMenu.Group>
            ))}
          </div>
          <p className="help examples-foot" aria-hidden>
            {focused?.description ?? "An example replaces the setup on the canvas. Undo brings yours back."}
          </p>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
