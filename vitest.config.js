import { defineConfig } from 'vitest/config'
import mapwright from './dist/hosts/vite.js'

export default defineConfig({
  test: {
    projects: [
      {
        // Every file under test/samples is compiled by the real plugin, with one sidecar for them all, and then run.
        plugins: [mapwright({ cache: false })],
        test: { name: 'samples', include: ['test/samples/**/*.sample.ts'], isolate: false, testTimeout: 30_000 },
      },
      {
        test: {
          name: 'tests',
          include: ['test/**/*.test.js'],
          exclude: ['**/node_modules/**', 'test/slow-hosts/**', 'test/browser/**'],
          isolate: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
})
