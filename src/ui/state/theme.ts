import { type Theme, useWorkbench } from "./store.ts";

const STORAGE_KEY = "meshless.theme";

/** The page's variables change before the store does, so a subscriber can read the new colours from CSS. */
function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useWorkbench.setState({ theme });
}

function storedTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === "light" || stored === "dark" ? stored : undefined;
  } catch {
    return undefined;
  }
}

export function startTheme(): void {
  applyTheme(storedTheme() ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
}

export function toggleTheme(): void {
  const theme = useWorkbench.getState().theme === "dark" ? "light" : "dark";
  applyTheme(theme);
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

/** The value of a variable of theme.css, such as `--accent`, for what is not drawn by CSS. */
export function themeColour(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}
