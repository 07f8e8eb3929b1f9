// Each bundler behind one interface. It bundles src/main.ts of a project into out/main.cjs, with a source map.
//   build(root, settings) gives { errors, warnings }, as text.
//   watch(root, settings, onResult) passes the same after each build, and gives the function that stops it.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const BUNDLE = 'out/main.cjs'

const pluginFor = async (host, { options, plugin }) =>
  plugin ?? (await import(`../../../dist/hosts/${host}.js`)).default({ cache: false, ...options })

async function collect(build) {
  const warnings = []
  try {
    await build((warning) => warnings.push(warning.message))
    return { errors: '', warnings: warnings.join('\n') }
  } catch (error) {
    return { errors: error.message, warnings: warnings.join('\n') }
  }
}

function follow(watcher, onResult) {
  watcher.on('event', async (event) => {
    await event.result?.close()
    if (event.code === 'ERROR') onResult({ errors: event.error.message })
    if (event.code === 'BUNDLE_END') onResult({ errors: '' })
  })
  return () => watcher.close()
}

function typeScriptForRollup({ onTransform }) {
  return {
    name: 'strip-types',
    resolveId: (specifier, importer = '') =>
      ['.ts', '.tsx'].map((extension) => join(dirname(importer), specifier + extension)).find(existsSync),
    async transform(code, id) {
      if (!/\.tsx?$/.test(id)) return null
      onTransform?.(id)
      const { transform } = await import('esbuild')
      return transform(code, { loader: id.endsWith('x') ? 'tsx' : 'ts', sourcemap: true, sourcefile: id })
    },
  }
}

export async function rollupConfig(host, root, settings) {
  return {
    input: join(root, 'src/main.ts'),
    ...(host === 'rolldown' && { cwd: root }),
    // Ours is listed last on purpose: it has to run first wherever it stands.
    plugins: [host === 'rollup' && typeScriptForRollup(settings), await pluginFor(host, settings)],
    external: settings.external,
    output: { file: join(root, BUNDLE), format: 'cjs', sourcemap: true },
  }
}

const rollupLike = (host) => ({
  build: (root, settings = {}) =>
    collect(async (onwarn) => {
      const config = await rollupConfig(host, root, settings)
      const bundle = await (await import(host))[host]({ ...config, onwarn })
      await bundle.write(config.output).finally(() => bundle.close())
    }),
  watch: async (root, settings, onResult) =>
    follow((await import(host)).watch(await rollupConfig(host, root, settings)), onResult),
})

async function viteBuild(root, settings, { onwarn, watch }) {
  const lib = { entry: 'src/main.ts', formats: ['cjs'], fileName: 'main' }
  const rolldownOptions = { onwarn, external: settings.external }
  return (await import('vite')).build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [await pluginFor('vite', settings)],
    build: { lib, outDir: 'out', sourcemap: true, minify: false, watch, rolldownOptions },
  })
}

const vite = {
  build: (root, settings = {}) => collect((onwarn) => viteBuild(root, settings, { onwarn })),
  watch: async (root, settings, onResult) => follow(await viteBuild(root, settings, { watch: {} }), onResult),
}

export async function esbuildConfig(root, settings = {}) {
  return {
    absWorkingDir: root,
    entryPoints: ['src/main.ts'],
    outfile: BUNDLE,
    bundle: true,
    format: 'cjs',
    sourcemap: true,
    logLevel: 'silent',
    plugins: [await pluginFor('esbuild', settings)],
  }
}

function fromEsbuild({ errors, warnings }) {
  const describe = ({ location: at, text }) => `${at?.file}:${at?.line}:${at?.column + 1} ${text}`
  return { errors: errors.map(describe).join('\n'), warnings: warnings.map(describe).join('\n') }
}

const esbuild = {
  build: async (root, settings) =>
    (await import('esbuild')).build(await esbuildConfig(root, settings)).then(fromEsbuild, fromEsbuild),
  watch: async (root, settings, onResult) => {
    const config = await esbuildConfig(root, settings)
    config.plugins.push({ name: 'follow', setup: (build) => build.onEnd((result) => onResult(fromEsbuild(result))) })
    const context = await (await import('esbuild')).context(config)
    await context.watch()
    return () => context.dispose()
  },
}

async function webpackCompiler(host, root, settings) {
  const create = host === 'webpack' ? (await import('webpack')).default : (await import('@rspack/core')).rspack
  const stripTypes = {
    loader: fileURLToPath(new URL('swc-loader.cjs', import.meta.url)),
    options: { onTransform: settings.onTransform },
  }
  return create({
    mode: 'production',
    context: root,
    entry: './src/main.ts',
    target: 'node',
    devtool: 'source-map',
    output: { path: join(root, 'out'), filename: 'main.cjs' },
    optimization: { minimize: false },
    resolve: { extensions: ['.ts', '.tsx', '.js'] },
    module: { rules: [{ test: /\.tsx?$/, use: [stripTypes, ...(settings.loaders ?? [])] }] },
    plugins: settings.loaders ? [] : [await pluginFor(host, settings)],
    externals: settings.external,
    ...settings.webpack,
  })
}

function fromWebpack(stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  const describe = (messages) => messages.map(({ message }) => message).join('\n')
  return { errors: describe(errors), warnings: describe(warnings) }
}

const webpackLike = (host) => ({
  build: async (root, settings = {}) => {
    const compiler = await webpackCompiler(host, root, settings)
    const result = fromWebpack(await promisify(compiler.run).call(compiler))
    await promisify(compiler.close).call(compiler)
    return result
  },
  watch: async (root, settings, onResult) => {
    // In production mode, Rspack builds every module again on each change.
    const compiler = await webpackCompiler(host, root, { ...settings, webpack: { cache: true, mode: 'development' } })
    const watching = compiler.watch({}, (error, stats) => onResult(error ? { errors: error } : fromWebpack(stats)))
    return () => promisify(watching.close).call(watching)
  },
})

export const bundlers = {
  vite,
  rollup: rollupLike('rollup'),
  rolldown: rollupLike('rolldown'),
  esbuild,
  webpack: webpackLike('webpack'),
  rspack: webpackLike('rspack'),
}
