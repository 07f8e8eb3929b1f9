import type { Program } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { API_FOLDER } from '../support/dist.js'
import { isRelative } from '../support/files.js'
import { IS_PLUG_N_PLAY, PLUG_N_PLAY_FIX } from '../support/plug-n-play.js'
import { importsOf } from '../types/imports.js'
import type { FileFault } from './project-config.js'

/**
 * Under Plug'n'Play the checker finds no package. What a package would add to a type cannot be known, so a mapper is
 * refused if one of its files imports any.
 */
export async function unreadablePackages(program: Program, files: Iterable<string>): Promise<FileFault[]> {
  if (!IS_PLUG_N_PLAY) return []
  // Our manifest asks Yarn to unpack us, but a project can overrule that.
  if (API_FOLDER.includes('.zip/')) throw new Error(`Mapwright cannot run from a zip archive. ${PLUG_N_PLAY_FIX}`)
  const faults = await mapTogether([...files], async (file): Promise<FileFault[]> => {
    const source = await program.getSourceFile(file)
    if (!source) return []
    const missing = (await importsOf(program, source)).find((each) => !each.file && !isRelative(each.specifier))
    if (!missing) return []
    const at = { start: missing.node.getStart(source), end: missing.node.end }
    return [{ kind: 'package', file, text: source.text, at, message: missing.specifier }]
  })
  return faults.flat()
}
