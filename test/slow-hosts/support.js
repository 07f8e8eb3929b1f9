import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createProject } from '../hosts/support/project.js'

const FOLDER = fileURLToPath(new URL('.', import.meta.url))

/** The path of a file in one of this folder's packages. */
export const installed = (path) => join(FOLDER, 'node_modules', path)

/** A project below this folder, so that it finds the hosts that are installed here. */
export const createHostProject = (files) => createProject(files, { parent: join(FOLDER, '.work') })

export const tsconfig = (compilerOptions) => ({
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2022', skipLibCheck: true, types: [], ...compilerOptions },
    include: ['src'],
  }),
})
