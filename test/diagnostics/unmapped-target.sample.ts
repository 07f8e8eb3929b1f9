import { defineMapper } from 'mapwright'

interface Car {
  make: string
  numberOfSeats: number
}

interface CarDto {
  make: string
  seatCount: number
}

// error:25 unmapped-target: CarDto.seatCount (number) has no source in Car. Map it:  fields: { seatCount: 'numberOfSeats' }
export const toCarDto = defineMapper<Car, CarDto>()

export const nested = defineMapper<{ cars: Car[] }, { fleet: CarDto[] }>({
  // error:13 unmapped-target: Map it:  fields: { 'fleet.seatCount': 'cars.numberOfSeats' }
  fields: { fleet: 'cars' },
})

export const nestedFixed = defineMapper<{ cars: Car[] }, { fleet: CarDto[] }>({
  fields: { fleet: 'cars', 'fleet.seatCount': 'cars.numberOfSeats' },
})

// error unmapped-target: Or match all such names:  naming: 'loose'
export const loose = defineMapper<{ seat_count: number }, { seatCount: number }>()

// error unmapped-target: Or match all such names:  flatten: true
export const flat = defineMapper<{ car: Car }, { carMake: string }>()

interface Page extends Array<Car> {
  total: number
}

// error unmapped-target: Page.total (number) has no source in Car[].
export const page = defineMapper<Car[], Page>()
