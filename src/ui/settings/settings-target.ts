import { createContext } from "react";
import type { Setup } from "../../core/setup/setup.ts";

/** Under a provider, the tables' controls read and change this setup instead of the page's. */
export const SettingsTarget = createContext<
  { setup: Setup; set(section: "method" | "nodes", key: string, value: string | number): void } | undefined
>(undefined);
