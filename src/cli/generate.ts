import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { apiTypes } from '../emit/api-types.js'
import { isRelative, joinPath, readText, stampOf } from '../support/files.js'
import { isError, tally } from './check.js'
import { type Contents, OutFolder } from './out-folder.js'
import type { Project } from './project.js'
import { collectSources, filesMeantBy, isWithin, type Sources } from './sources.js'
import { isCode, replaceSpecifiers } from './specifiers.js'
import { counted, Exit, shown, stderr, stdout } from './terminal.js'
import { typedModules } from './typed-modules.js'

const PUBLIC_TYPES = ['Mapper', 'Updater', 'AsyncMapper', 'MapperConfig', 'TargetClass', 'MappingError']

export async function generate(project: Project, out: string, onlyChecks: boolean): Promise<Exit> {
  const folder = new OutFolder(out)
  const listed = await project.files()
  const sources = collectSources(project.root, folder.withoutOwn(listed, project.root), (file) => folder.wrote(file))
  project.restsOn(sources.files)
  const { texts, diagnostics } = await typedModules(project, sources.files.filter(isCode))
  stderr.diagnostics(diagnostics)
  if (diagnostics.some(isError)) {
    stderr.line(`${tally(diagnostics)}. Nothing was written.`)
    return Exit.failed
  }
  const contents = layOut(sources, texts, folder.path)
  folder.guard(contents, [...listed, ...sources.files])
  if (onlyChecks) return compare(folder, contents)
  folder.write(contents)
  for (const file of [...contents.keys()].map((name) => posix.join(folder.path, name)))
    project.outputs.set(file, stampOf(file))
  stdout.line(`Wrote ${counted(contents.size, 'file')} to ${shown(folder.path)}.`)
  return Exit.clean
}

function compare(folder: OutFolder, contents: Contents): Exit {
  const differences = folder.differences(contents)
  for (const { name, state } of differences) stdout.line(`${shown(joinPath(folder.path, name))} is ${state}.`)
  const isCurrent = differences.length === 0
  const where = shown(folder.path)
  stdout.line(isCurrent ? `${where} is up to date.` : `To update, run:  mapwright generate --out ${where}`)
  return isCurrent ? Exit.clean : Exit.failed
}

/** Mirrors the sources. An import of the package's types, or of a file that is not copied, is pointed anew. */
function layOut({ base, files }: Sources, texts: ReadonlyMap<string, string>, out: string): Contents {
  const copied = new Set(files)
  let standIn = 'mapper-types'
  while (copied.has(joinPath(base, `${standIn}.ts`))) standIn = `_${standIn}`
  const typeUsers: string[] = []

  const relocate = (file: string, text: string): string => {
    const from = posix.dirname(joinPath(out, posix.relative(base, file)))
    return replaceSpecifiers(text, file, (specifier) => {
      if (specifier === 'mapwright') {
        typeUsers.push(text)
        return specifierOf(joinPath(out, `${standIn}.js`), from)
      }
      if (!isRelative(specifier)) return specifier
      const path = joinPath(posix.dirname(file), specifier)
      if (!filesMeantBy(specifier, file).some((target) => copied.has(target))) return specifierOf(path, from)
      const leavesBase = !isWithin(base, joinPath(posix.dirname(file), /^[./]*\/|^\.+$/.exec(specifier)![0]))
      return leavesBase ? specifierOf(joinPath(out, posix.relative(base, path)), from) : specifier
    })
  }

  const contents = new Map(
    files.map((file) => {
      const original = isCode(file) ? readText(file) : undefined
      const text = original && relocate(file, texts.get(file) ?? original)
      return [posix.relative(base, file), text === original ? readFileSync(file) : Buffer.from(text!)]
    }),
  )
  if (typeUsers.length > 0) contents.set(`${standIn}.ts`, Buffer.from(standInTypes(typeUsers)))
  return contents
}

/** A module that declares the package's types which these texts use. */
function standInTypes(users: readonly string[]): string {
  const used = users.flatMap((text) => (/export type \* from/.test(text) ? PUBLIC_TYPES : text.match(/\w+/g)!))
  const types = apiTypes(used.filter((word) => PUBLIC_TYPES.includes(word)))
  const declarations = [...types].map(([name, code]) => (PUBLIC_TYPES.includes(name) ? `export ${code}` : code))
  return ['// The types that the mappers are declared with.', ...declarations, 'export {};\n'].join('\n\n')
}

function specifierOf(path: string, from: string): string {
  const relative = posix.relative(from, path)
  return isRelative(relative) ? relative : `./${relative}`
}
