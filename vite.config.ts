import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site be served from any folder of any static host.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/web", target: "es2023" },
});
