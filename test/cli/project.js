import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

export const MODEL = `export interface Person { name: string; password: string }
export interface Car { make: string; numberOfSeats: number; price: string; owners: Person[]; driver: Person | null }
export interface CarDto { make: string; seats: number; price: number; owners: { name: string }[]; driver: { name: string } | null }
`

export const GOOD = `import { defineMapper } from 'mapwright'
import type { Car, CarDto } from './model.js'

/** For the API. */
export const toCarDto = defineMapper<Car, CarDto>({ fields: { seats: 'numberOfSeats' } })
`

export const BAD = `import { defineMapper } from 'mapwright'
export const broken = defineMapper<{ a: number }, { b: number }>()
`

export const DOUBTFUL = `import { defineMapper } from 'mapwright'
export const doubtful = defineMapper<{ a: number }, { a: number; b?: number }>()
`

export function tsconfig(rest = {}, compilerOptions = {}) {
  const base = { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true }
  return JSON.stringify({ compilerOptions: { ...base, ...compilerOptions }, ...rest })
}

/** The text of every file below a folder, by its path. */
export function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
  return Object.fromEntries(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name), 'utf8')]))
}
