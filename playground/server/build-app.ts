import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, type Rolldown } from 'vite'
import type { Reply } from './http.ts'

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

// CodeMirror writes its own style sheet into the page.
const PAGE_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"
// A worker obeys the policy that came with its script: it may load the user's module, and reach nothing else.
const WORKER_POLICY = "default-src 'none'; script-src blob:; worker-src 'none'"

/** Bundles the app in memory, by request path. No request is ever answered from the disk. */
export async function buildApp(): Promise<ReadonlyMap<string, Reply>> {
  const { output } = (await build({
    root: fileURLToPath(new URL('../app', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { write: false, assetsInlineLimit: 0, reportCompressedSize: false },
  })) as Rolldown.RolldownOutput

  return new Map(
    output.map((file): [string, Reply] => {
      const isPage = file.fileName === 'index.html'
      const headers = {
        'content-type': CONTENT_TYPES[extname(file.fileName)] ?? 'application/octet-stream',
        'content-security-policy': isPage ? PAGE_POLICY : WORKER_POLICY,
        'cache-control': isPage ? 'no-cache' : 'max-age=86400, immutable',
      }
      const body = file.type === 'chunk' ? file.code : file.source
      return [isPage ? '/' : `/${file.fileName}`, { status: 200, headers, body }]
    }),
  )
}
