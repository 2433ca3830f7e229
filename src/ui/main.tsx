import "@fontsource-variable/inter";
import "./theme.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { compareRunner, scheduler, studyRunner } from "./compute/index.ts";
import { startAddress } from "./share/address.ts";
import { App } from "./shell/App.tsx";
import { startShortcuts } from "./shell/commands.ts";
import { ErrorBoundary } from "./shell/ErrorBoundary.tsx";
import { startTheme } from "./state/theme.ts";

startTheme();
startAddress();
scheduler.start();
studyRunner.start();
compareRunner.start();
startShortcuts();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <ErrorBoundary name="The page">
      <App />
    </ErrorBoundary>
  </StrictMode>,
);
