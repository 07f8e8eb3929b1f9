export const carDto = (fields) => `export interface CarDto { ${fields} }\n`

/** A mapper whose target comes through a barrel, from a file that only types are taken from. */
export const CAR_FILES = {
  'src/car.ts': 'export interface Car { make: string; seats: string; owner: string; secret: string }\n',
  'src/car-dto.ts': carDto('make: string; seats: number'),
  'src/types.ts': `export type { Car } from './car'\nexport type { CarDto } from './car-dto'\n`,
  'src/mapper.ts': `import { defineMapper } from 'mapwright'
import type { Car, CarDto } from './types'

export const toCarDto = defineMapper<Car, CarDto>()
`,
  'src/main.ts': `import { toCarDto } from './mapper'

export const result = toCarDto({ make: 'Morris', seats: '4', owner: 'Ann', secret: 'hidden' })
console.log(JSON.stringify(result))
`,
}

export const CAR_DTO = { make: 'Morris', seats: 4 }

/** Its user's expression throws on line 7 of src/main.ts, below generated code that is longer than the call. */
export const THROWING_FILES = {
  'src/main.ts': `import { defineMapper } from 'mapwright'
interface From { a: string; b: string }
const first = defineMapper<From, { a: number; b: boolean }>()
const second = defineMapper<From, { a: number; label: string }>({
  fields: {
    label: (from): string => {
      throw new Error('no label for ' + from.a)
    },
  },
})
console.log(first({ a: '1', b: 'true' }), second({ a: '1', b: '' }))
`,
}

export const WITH_UNMAPPED_TARGET = { 'src/car-dto.ts': carDto('make: string; wheels: number') }

export const UNMAPPED_TARGET = /mapper\.ts:4:25 unmapped-target: CarDto\.wheels/

export const WITH_WARNING = { 'src/car-dto.ts': carDto('make: string; colour?: string') }

export const WARNING = /mapper\.ts:4:25 unmapped-optional-target: CarDto\.colour/

export const WITH_OWNER = { 'src/car-dto.ts': carDto('owner: string') }
