import { MousePointerClick } from "lucide-react";
import type { ReactElement } from "react";
import { LAYOUTS } from "../../core/lab/layouts.ts";
import { METHODS, methodOf } from "../../core/weights/methods.ts";
import { STENCIL_SETTINGS } from "../../core/weights/settings.ts";
import { Button, Section } from "../controls/index.ts";
import { ChoiceControl, FoldedSettings, MainSettings } from "../settings/SettingControls.tsx";
import { useResults } from "../state/results.ts";
import { clickedPoints } from "./clicked-points.ts";
import { loadPoints, useLab } from "./lab-edits.ts";

/** A lab's nodes are chosen by hand and meet no wall, so these settings have nothing to act on. */
const IDLE_KEYS = [...STENCIL_SETTINGS.map(({ key }) => key), "boundary", "corners", "layout", "oversampling"];
const LAB_METHODS = METHODS.map((method) => ({
  ...method,
  settings: method.settings.filter(({ key }) => !IDLE_KEYS.includes(key)),
}));

export function LayoutChoice(): ReactElement {
  const shown = JSON.stringify(useLab().points);
  const inspection = useResults(({ latest }) =>
    latest && methodOf(latest.setup.method).reach === "local" ? latest.inspection?.value : undefined,
  );
  return (
    <Section title="Start from">
      <div className="lab-layouts">
        {LAYOUTS.map(({ id, label, advice, points }) => (
          <Button
            key={id}
            title={advice}
            aria-pressed={JSON.stringify(points) === shown}
            onClick={() => loadPoints(points)}
          >
            {label}
          </Button>
        ))}
        <Button
          icon={MousePointerClick}
          disabled={!inspection}
          title={inspection ? "The stencil in the inspector" : "First click a node of a local method in the workbench"}
          onClick={() => inspection && loadPoints(clickedPoints(inspection))}
        >
          Clicked
        </Button>
      </div>
    </Section>
  );
}

export function MethodControls(): ReactElement {
  return (
    <>
      <div className="section lab-method">
        <ChoiceControl section="method" settingKey="type" label="Method, shared with the workbench" options={METHODS} />
        <MainSettings section="method" table={LAB_METHODS} />
      </div>
      <FoldedSettings section="method" table={LAB_METHODS} />
    </>
  );
}
