import { defineConfig } from 'vitest/config';

// These tests take the last release from git's history.
export default defineConfig({
  test: { include: ['test/release/*.test.ts'], testTimeout: 900_000, hookTimeout: 300_000 },
});
