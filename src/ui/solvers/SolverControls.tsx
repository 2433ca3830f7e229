import type { ReactElement } from "react";
import { changeSetting } from "../../core/setup/edit.ts";
import { SOLVERS, type SolverOptions } from "../../core/solve/solvers.ts";
import { Section } from "../controls/index.ts";
import { ChoiceControl, FoldedSettings, MainSettings } from "../settings/SettingControls.tsx";
import { SettingsTarget } from "../settings/settings-target.ts";
import { useWorkbench } from "../state/store.ts";

interface SolverControlsProps {
  title: string;
  options: SolverOptions;
  /** The keys to show; absent means all, with the choice of solver. */
  only?: readonly string[];
  onChange: (options: SolverOptions) => void;
}

/** The Solver panel's controls, for a solver that is not the setup's. */
export function SolverControls({ title, options, only, onChange }: SolverControlsProps): ReactElement {
  const setup = { ...useWorkbench((state) => state.setup), solver: options };
  const table = SOLVERS.map((entry) => ({
    ...entry,
    settings: entry.settings.filter(({ key }) => only?.includes(key) ?? true),
  }));
  return (
    <SettingsTarget
      value={{ setup, set: (section, key, value) => onChange(changeSetting(setup, section, key, value).solver) }}
    >
      <Section title={title}>
        {!only && <ChoiceControl section="solver" settingKey="type" label="Solver" options={SOLVERS} />}
        <MainSettings section="solver" table={table} />
      </Section>
      <FoldedSettings section="solver" table={table} />
    </SettingsTarget>
  );
}
