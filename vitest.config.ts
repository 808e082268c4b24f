import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/{jupyter,install,slurm,latex,peers,release}/**'],
    maxWorkers: '100%',
    setupFiles: ['test/setup.ts'],
    // These only catch hangs: speed is measured by the benchmark.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
