import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,services,simulators,dashboards,test}/**/*.test.{ts,tsx}"],
    // Most of the time goes on waiting for servers, so two files at once fit on two cores.
    maxWorkers: 2,
    // No test mocks a module, and loading them all again for each file takes minutes.
    isolate: false,
    setupFiles: ["test/support/seed.ts"],
    // These only end a hang. No test asserts on how long it took.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 50 } },
  },
});
