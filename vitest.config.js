import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import mapwright from './dist/hosts/vite.js'

const TIME_LIMITS = { testTimeout: 120_000, hookTimeout: 120_000 }
// These count or start their process's sidecars, and one that a bare loader started lives as long as the process.
const COUNTING_SIDECARS = ['test/projects/{cache,sidecar,packages,other-machines}.test.js']
// These run a whole type checker or a watcher many times. `npm test` leaves them to `npm run test:heavy`.
const HEAVY = ['test/{cli/samples,config-types,hosts/watch,hosts/register,hosts/vitest}.test.js']

export default defineConfig({
  test: {
    // The default leaves one core free, which on two cores is half of them.
    maxWorkers: Math.max(2, availableParallelism() - 1),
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
          exclude: ['**/node_modules/**', 'test/slow-hosts/**', 'test/browser/**', ...COUNTING_SIDECARS, ...HEAVY],
          isolate: false,
          ...TIME_LIMITS,
        },
      },
      { test: { name: 'heavy', include: HEAVY, isolate: false, ...TIME_LIMITS } },
      { test: { name: 'sidecars', include: COUNTING_SIDECARS, isolate: true, ...TIME_LIMITS } },
    ],
  },
})
