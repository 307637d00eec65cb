import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { offline } from "./scripts/site/offline.ts";
import { sitePolicy } from "./scripts/site/policy.ts";
import { savedPageTemplate } from "./scripts/site/saved-page.ts";

export default defineConfig({
  // Relative addresses let the site be served from any folder of any static host.
  base: "./",
  plugins: [react(), sitePolicy(), savedPageTemplate(), offline()],
  // V8 can fold a `const` into the code that reads it, and not a `var`.
  worker: { format: "es", rolldownOptions: { output: { topLevelVar: false } } },
  build: { outDir: "dist/web", target: "es2023", chunkSizeWarningLimit: 650 },
});
