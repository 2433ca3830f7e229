import { createContext } from "react";
import type { TableSection } from "../../core/setup/edit.ts";
import type { Setup } from "../../core/setup/setup.ts";

/** Under a provider, the tables' controls read and change this setup instead of the page's. */
export const SettingsTarget = createContext<
  { setup: Setup; set(section: TableSection, key: string, value: string | number): void } | undefined
>(undefined);
