import { defineConfig } from "vitest/config";

/** Tests named `*.shared.test.ts` need the shared suites or a Debian peer; all others need nothing. */
const SHARED = "test/**/*.shared.test.ts";

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    // Loading the sources afresh for each file would take a fifth of the time. So no test may leave global state behind.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"], exclude: [SHARED], testTimeout: 60_000 } },
      { extends: true, test: { name: "shared", include: [SHARED], testTimeout: 300_000, hookTimeout: 120_000 } },
    ],
  },
});
