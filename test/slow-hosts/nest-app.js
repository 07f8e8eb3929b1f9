import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createProject } from '../hosts/support/project.js'

/** The type that lies two imports away from the mapper. */
export const address = (fields) => ({ 'src/address.ts': `export interface AddressView { ${fields} }` })

const SOURCES = {
  ...address('city: string'),
  'src/view.ts': `import type { AddressView } from './address.js'
    export interface UserView { address: AddressView }`,
  'src/users/user.dto.ts': `export class UserDto { id!: string; label!: string }`,
  'src/user.ts': `export interface User { id: number; address: { city: string; zip: string; street: string } }
    export const USER: User = { id: 7, address: { city: 'Oslo', zip: '0150', street: 'Kaia' } }`,
  'src/labels.ts': `import { Injectable } from '@nestjs/common'
    @Injectable()
    export class Labels { of(id: number) { return 'user ' + id } }`,
  'src/users.controller.ts': `import { Controller, Get } from '@nestjs/common'
    import { defineMapper } from 'mapwright'
    import type { UserDto } from '~/users/user.dto.js'
    import { Labels } from './labels.js'
    import { USER, type User } from './user.js'
    import type { UserView } from './view.js'

    export const toView = defineMapper<User, UserView>()
    export const failing = defineMapper<User, { id: string }>({
      fields: { id: () => { throw new Error('no id') } },
    })

    @Controller('users')
    export class UsersController {
      constructor(private readonly labels: Labels) {}

      /** Finds the user. */
      @Get()
      find(): UserDto {
        return defineMapper<User, UserDto>({ fields: { label: (user) => this.labels.of(user.id) } })(USER)
      }
    }`,
  'src/main.ts': `import 'reflect-metadata'
    import { Module } from '@nestjs/common'
    import { NestFactory } from '@nestjs/core'
    import { Labels } from './labels.js'
    import { USER } from './user.js'
    import { failing, toView, UsersController } from './users.controller.js'

    @Module({ controllers: [UsersController], providers: [Labels] })
    class AppModule {}

    void NestFactory.createApplicationContext(AppModule, { logger: false }).then((app) => {
      if (process.argv.includes('--throw')) failing(USER)
      const dto = app.get(UsersController).find()
      const swagger = {
        summary: Reflect.getMetadata('swagger/apiOperation', UsersController.prototype.find)?.summary,
        fields: Object.keys((dto.constructor as any)._OPENAPI_METADATA_FACTORY?.() ?? {}),
      }
      console.log(JSON.stringify({ dto, type: dto.constructor.name, view: toView(USER), swagger }))
    })`,
}

export const RESULT = { dto: { id: '7', label: 'user 7' }, type: 'UserDto', view: { address: { city: 'Oslo' } } }

/** As `nest new` writes them, with a path alias. */
const COMPILER_OPTIONS = {
  module: 'nodenext',
  moduleResolution: 'nodenext',
  esModuleInterop: true,
  isolatedModules: true,
  declaration: true,
  removeComments: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  target: 'ES2023',
  lib: ['ES2023'],
  sourceMap: true,
  outDir: './dist',
  rootDir: './src',
  incremental: true,
  skipLibCheck: true,
  strict: true,
  types: ['node'],
  paths: { '~/*': ['./src/*'] },
}

export const tsconfig = (compilerOptions) => ({
  'tsconfig.json': JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ['src'] }),
})

export const nestConfig = (compilerOptions, rest) => ({
  'nest-cli.json': JSON.stringify({ sourceRoot: 'src', compilerOptions, ...rest }),
})

/** Nest 11 is CommonJS on TypeScript 5, and Nest 12 is ES modules on TypeScript 6. Each has an install of its own. */
export function createApp(version, files) {
  const home = fileURLToPath(new URL(`nest-${version}`, import.meta.url))
  const manifest = { 'package.json': JSON.stringify({ type: version === 11 ? 'commonjs' : 'module' }) }
  const sources = Object.entries(SOURCES).map(([name, text]) => [
    name,
    version === 11 ? text.replaceAll(".js'", "'") : text,
  ])
  // Nest 11 rewrites an alias only with a base.
  const settings = tsconfig(version === 11 ? { baseUrl: './' } : {})
  const all = { ...Object.fromEntries(sources), ...manifest, ...settings, ...files }
  // The Swagger plugin breaks on a path that is not ASCII, and Nest 11's `start` on one with a space.
  const project = createProject(all, { parent: join(home, '.work'), prefix: 'app-' })
  const cli = join(home, 'node_modules/@nestjs/cli/bin/nest.js')
  return { ...project, cli, nest: (...args) => project.node(cli, ...args) }
}

/** Mappers with no Nest around them, which TypeScript builds several times faster. It runs on Nest 11's install. */
export function createScript(compilerOptions, files) {
  const home = fileURLToPath(new URL('nest-11', import.meta.url))
  const script = {
    ...address('city: string'),
    'package.json': '{}',
    'src/view.ts': SOURCES['src/view.ts'],
    'src/user.ts': SOURCES['src/user.ts'],
    'src/users/user.dto.ts': SOURCES['src/users/user.dto.ts'],
    'src/main.ts': `import { defineMapper } from 'mapwright'
      import { USER, type User } from './user'
      import type { UserDto } from './users/user.dto'
      import type { UserView } from './view'
      declare const console: { log(text: string): void }
      const view = defineMapper<User, UserView>()(USER)
      const dto = defineMapper<User, UserDto>({ fields: { label: (user) => 'user ' + user.id } })(USER)
      console.log(JSON.stringify({ dto, type: dto.constructor.name, view }))`,
  }
  const all = { ...script, ...tsconfig({ types: [], ...compilerOptions }), ...files }
  const project = createProject(all, { parent: join(home, '.work') })
  return { ...project, installed: (path) => join(home, 'node_modules', path) }
}
