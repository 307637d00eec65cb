import { chmod } from "node:fs/promises";
import { defineConfig, type Plugin } from "vite";

const outDir = "dist/node";

const makeExecutable: Plugin = {
  name: "make-executable",
  writeBundle: () => chmod(`${outDir}/binlens.js`, 0o755),
};

/** The build for Node. Each dynamic import becomes a chunk, so a command loads only what it runs. */
export default defineConfig({
  publicDir: false,
  plugins: [makeExecutable],
  build: {
    ssr: true,
    outDir,
    target: "node20",
    rolldownOptions: {
      input: {
        binlens: "src/cli/main.ts",
        "log-thread": "src/cli/log-thread.ts",
        index: "src/cli/library.ts",
        browser: "src/library/index.ts",
        nrbf: "src/nrbf/index.ts",
      },
      // Otherwise an entry also exports what the chunks share.
      preserveEntrySignatures: "strict",
      output: {
        entryFileNames: "[name].js",
        chunkFileNames: "chunks/[name]-[hash].js",
        // V8 folds a `const` into the code that reads it, and not a `var`. That is 6% of opening a log.
        topLevelVar: false,
      },
    },
  },
});
