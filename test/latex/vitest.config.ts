import { defineConfig } from 'vitest/config';

// These tests need pdflatex with booktabs, and Poppler's tools.
export default defineConfig({ test: { include: ['test/latex/*.test.ts'], testTimeout: 120_000 } });
