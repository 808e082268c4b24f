import { defineConfig } from 'vitest/config';

// These tests need the npm registry, git, Python and PyPI.
export default defineConfig({ test: { include: ['test/install/*.test.ts'], testTimeout: 900_000 } });
