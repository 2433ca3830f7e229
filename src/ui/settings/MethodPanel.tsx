import type { ReactElement } from "react";
import { METHODS } from "../../core/weights/methods.ts";
import { FailureAt } from "../controls/index.ts";
import { KernelPlot } from "./KernelPlot.tsx";
import { NodesOnlyNote } from "./NodesOnly.tsx";
import { ChoiceControl, FoldedSettings, MainSettings } from "./SettingControls.tsx";

/** The table, cut where the kernel's plot goes. */
const [UP_TO_KERNEL, AFTER_KERNEL] = [true, false].map((isFirst) =>
  METHODS.map((method) => {
    const cut = method.settings.findIndex(({ key }) => key === "kernel") + 1;
    return { ...method, settings: isFirst ? method.settings.slice(0, cut) : method.settings.slice(cut) };
  }),
);

export function MethodPanel(): ReactElement {
  return (
    <>
      <NodesOnlyNote />
      <div className="section section-roomy">
        <ChoiceControl section="method" settingKey="type" label="Method" options={METHODS} />
        <FailureAt path={["method"]} exactly />
        <MainSettings section="method" table={UP_TO_KERNEL} />
        <KernelPlot />
        <MainSettings section="method" table={AFTER_KERNEL} />
      </div>
      <FoldedSettings section="method" table={METHODS} />
    </>
  );
}
