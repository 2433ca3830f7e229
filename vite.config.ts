import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative, so that the site works from any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    // Plotly is nearly this large, and cannot be split.
    chunkSizeWarningLimit: 1300,
    rolldownOptions: {
      // Libraries load side by side, and stay in the browser's cache when our own code changes.
      output: {
        codeSplitting: {
          groups: ["three", "katex", "react-dom"].map((name) => ({
            name,
            test: new RegExp(`node_modules[\\\\/]${name}[\\\\/]`),
          })),
        },
      },
    },
  },
  // Scanning the workers too finds every dependency at start; one found later would reload the page.
  optimizeDeps: { entries: ["index.html", "workers/solver.ts", "workers/weights.ts", "workers/importer.ts"] },
});
