import { type AsyncMapper, defineAsyncMapper, defineMapper, defineUpdater, type Mapper, type Updater } from 'mapwright'

interface Car {
  make: string
  seats: number
  driver: { name: string; address: { city: string } } | null
}
interface CarDto {
  make: string
  label: string
  owner: { name: string }
}
interface Session {
  locale: string
}

/** Compiles only when the value has exactly this type, which `any` does not. */
declare function exactly<Wanted>(): <Given>(value: Given, ...unequal: 0 extends 1 & Given ? [never] : [Given, Wanted] extends [Wanted, Given] ? [] : [never]) => string

exactly<Mapper<Car, CarDto>>()(defineMapper<Car, CarDto>())
exactly<Updater<Car, CarDto, Session>>()(defineUpdater<Car, CarDto, Session>())
exactly<AsyncMapper<Car, CarDto>>()(defineAsyncMapper<Car, CarDto>())
exactly<CarDto[]>()(([] as Car[]).map(defineMapper<Car, CarDto>()))

defineMapper<Car, CarDto, Session>({
  fields: {
    label: (car, session) => exactly<Car>()(car) + exactly<Session>()(session),
    make: { from: 'seats', using: (seats) => exactly<number>()(seats), when: (seats, car) => exactly<number>()(seats) + exactly<Car>()(car) },
    'owner.name': { from: 'driver.name', using: (name) => exactly<string>()(name), default: (car) => exactly<Car>()(car) },
  },
  before: (car, session) => exactly<Car>()(car) + exactly<Session>()(session),
  after: [(dto, car) => exactly<CarDto>()(dto) + exactly<Car>()(car)],
})

defineMapper<Car, CarDto>({ fields: { label: 'driver.address.city' } })

// @ts-expect-error a misspelt target field
defineMapper<Car, CarDto>({ fields: { lable: 'make' } })
// @ts-expect-error a misspelt target path
defineMapper<Car, CarDto>({ fields: { 'owner.nmae': 'make' } })
// @ts-expect-error a misspelt source field
defineMapper<Car, CarDto>({ fields: { label: 'mkae' } })
// @ts-expect-error a misspelt source path
defineMapper<Car, CarDto>({ fields: { label: 'driver.nmae' } })
// @ts-expect-error a misspelt path in from
defineMapper<Car, CarDto>({ fields: { label: { from: 'drivr.name' } } })
// @ts-expect-error a misspelt option of a field
defineMapper<Car, CarDto>({ fields: { label: { form: 'make' } } })
// @ts-expect-error a misspelt option
defineMapper<Car, CarDto>({ flaten: true })
// @ts-expect-error a misspelt choice
defineMapper<Car, CarDto>({ copy: 'shared' })
// @ts-expect-error a misspelt spread
defineMapper<Car, CarDto>({ spread: ['drivr'] })
// @ts-expect-error a code whose severity is fixed
defineMapper<Car, CarDto>({ report: { 'no-conversion': 'off' } })
// @ts-expect-error a missing context
defineMapper<Car, CarDto, Session>()({} as Car)

defineMapper<[number, number], { x: number }>({ fields: { x: '0' } })
defineMapper<Map<string, string>, CarDto>({ fields: { label: (map) => exactly<Map<string, string>>()(map) } })
defineMapper<Car[][], Set<CarDto>[]>({ fields: { label: (car) => exactly<Car>()(car) } })
defineMapper<Record<string, Car>, Map<string, CarDto>>({ fields: { label: (car) => exactly<Car>()(car) } })
defineMapper<{ cars: Car[] }, { cars: CarDto[] }>({ fields: { 'cars.label': 'cars.make' } })
// @ts-expect-error a misspelt field of a list's elements
defineMapper<{ cars: Car[] }, { cars: CarDto[] }>({ fields: { 'cars.lable': 'cars.make' } })

type Json = string | number | Json[] | { [key: string]: Json }
defineMapper<Json, Json>({ maxDepth: 10 })

defineMapper<Car, CarDto>({ fields: { label: { from: (car) => exactly<Car>()(car) } } })
// @ts-expect-error a misspelt field in a selector
defineMapper<Car, CarDto>({ fields: { label: { from: (car) => car.mkae } } })

defineMapper<{ cars: Car[] }, { seats: string[]; label: string }>({
  fields: {
    seats: { from: 'cars', using: (car) => exactly<number>()(car.seats) },
    label: { from: 'cars', using: (cars) => exactly<Car[]>()(cars) },
  },
})
// @ts-expect-error a misspelt field of an element
defineMapper<{ cars: Car[] }, { seats: number[] }>({ fields: { seats: { from: 'cars', using: (car) => car.saets } } })

export const open = <T>() =>
  defineMapper<{ items: T[] }, { labels: string[] }>({ fields: { labels: { from: 'items', using: (items) => items.map((item) => String(item satisfies T)) } } })

export const openBelow = <T>() =>
  defineMapper<{ page: { items: T[] }; cars: Car[] }, { labels: string[]; makes: string[] }>({
    fields: { labels: { from: 'page.items', using: (items) => items.map(String) }, makes: (source) => source.cars.map(({ make }) => make) },
  })
