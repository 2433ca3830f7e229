import type { ReactElement } from "react";
import { METHODS } from "../../core/weights/methods.ts";
import { FailureAt } from "../controls/index.ts";
import { NodesOnlyNote } from "./NodesOnly.tsx";
import { ChoiceControl, FoldedSettings, MainSettings } from "./SettingControls.tsx";

export function MethodPanel(): ReactElement {
  return (
    <>
      <NodesOnlyNote />
      <div className="section section-roomy">
        <ChoiceControl section="method" settingKey="type" label="Method" options={METHODS} />
        <FailureAt path={["method"]} exactly />
        <MainSettings section="method" table={METHODS} />
      </div>
      <FoldedSettings section="method" table={METHODS} />
    </>
  );
}
