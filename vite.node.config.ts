import { defineConfig } from "vite";

// Every output file lies directly in dist/node: the command finds the worker, the site and package.json from there.
export default defineConfig({
  publicDir: false,
  // Loading the dependencies file by file would add half as much again to the start-up time.
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/node",
    rolldownOptions: {
      input: {
        index: "src/core/index.ts",
        cli: "src/cli/main.ts",
        worker: "workers/weights.node.ts",
        "study-worker": "workers/study.node.ts",
      },
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" },
    },
  },
});
