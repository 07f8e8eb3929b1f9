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
