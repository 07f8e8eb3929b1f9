export default { test: { include: ['*.test.js'], testTimeout: 240_000, maxWorkers: 2 } }
