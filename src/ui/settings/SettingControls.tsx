import { type ReactElement, useContext } from "react";
import {
  applicableSettings,
  type Choice,
  type ConfigurableChoice,
  entryOf,
  type Setting,
  type SettingValues,
} from "../../core/base/choice.ts";
import { changeSetting, settingsIn, type TableSection } from "../../core/setup/edit.ts";
import { Field, Fold, NumberField, Select, Slider } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { SettingsTarget } from "./settings-target.ts";

export function setSetting(section: TableSection, key: string, value: string | number | undefined): void {
  edit((draft) => changeSetting(draft, section, key, value));
}

function useValues(section: TableSection): SettingValues {
  const target = useContext(SettingsTarget);
  return useWorkbench((state) => settingsIn(target?.setup ?? state.setup, section));
}

interface ChoiceControlProps {
  section: TableSection;
  settingKey: string;
  label: string;
  options: readonly Choice[];
}

/** Its help is the advice of the chosen entry. */
export function ChoiceControl({ section, settingKey, label, options }: ChoiceControlProps): ReactElement {
  const chosen = entryOf(options, useValues(section)[settingKey]);
  const target = useContext(SettingsTarget);
  return (
    <Field label={label} help={chosen.advice} path={target ? undefined : [section, settingKey]}>
      <Select
        label={label}
        value={chosen.id}
        options={options}
        onChange={(id) => (target?.set ?? setSetting)(section, settingKey, id)}
      />
    </Field>
  );
}

function SettingControl({ section, setting }: { section: TableSection; setting: Setting }): ReactElement {
  const { key, label, advice } = setting;
  const value = Number(useValues(section)[key]);
  const target = useContext(SettingsTarget);
  if (setting.kind === "choice")
    return <ChoiceControl section={section} settingKey={key} label={label} options={setting.options} />;
  const { limits, slider, scale } = setting;
  const change = (changed: number): void => (target?.set ?? setSetting)(section, key, changed);
  const field = (
    <NumberField
      label={label}
      value={value}
      min={limits[0]}
      max={limits[1]}
      integer={scale === "integer"}
      onChange={change}
    />
  );
  return (
    <Field label={label} aside={field} help={advice} path={target ? undefined : [section, key]}>
      <Slider label={label} value={value} min={slider[0]} max={slider[1]} scale={scale} onChange={change} />
    </Field>
  );
}

interface SettingsProps {
  section: TableSection;
  table: readonly ConfigurableChoice[];
}

function useSettings({ section, table }: SettingsProps, folded: boolean): Setting[] {
  const values = useValues(section);
  return applicableSettings(entryOf(table, values.type), values).filter(
    (setting) => Boolean(setting.folded) === folded,
  );
}

export function MainSettings(props: SettingsProps): ReactElement[] {
  return useSettings(props, false).map((setting) => (
    <SettingControl key={setting.key} section={props.section} setting={setting} />
  ));
}

export function FoldedSettings(props: SettingsProps): ReactElement | null {
  const settings = useSettings(props, true);
  const failingKey = useFailureAt([props.section])?.path?.[1];
  if (settings.length === 0) return null;
  const summary = settings.map(({ label }) => label.toLowerCase()).join(", ");
  return (
    <Fold title="More" summary={summary} reveal={settings.some(({ key }) => key === failingKey)}>
      {settings.map((setting) => (
        <SettingControl key={setting.key} section={props.section} setting={setting} />
      ))}
    </Fold>
  );
}
