import { defineConfig } from 'vitest/config';

// These tests need Python, PyPI and Chromium.
export default defineConfig({
  test: {
    include: ['test/jupyter/*.test.ts'],
    globalSetup: ['test/jupyter/setup.ts'],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
