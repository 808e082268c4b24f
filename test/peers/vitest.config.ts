import { defineConfig } from 'vitest/config';

// These tests install OSMnx, NetworkX, gpxpy, osmium and openpyxl from PyPI.
export default defineConfig({
  test: {
    include: ['test/peers/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
