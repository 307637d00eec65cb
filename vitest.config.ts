import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test measures time. The limit only ends one that hangs, so it leaves room for a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
