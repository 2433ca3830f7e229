import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative, so that the site works from any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    // three.js and plotly are each about this large, and cannot be split further.
    chunkSizeWarningLimit: 1500,
  },
  // Scanning the workers too finds every dependency at start; one found later would reload the page.
  optimizeDeps: { entries: ["index.html", "workers/solver.ts", "workers/weights.ts"] },
});
