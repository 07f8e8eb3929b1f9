import { defineMapper } from 'mapwright'

interface UserDto {
  id: number
  name: string
  email: string
  age: number
  active: boolean
  city: string
  country: string
  phone: string
  score: number
  verified: boolean
}
interface User extends UserDto {
  passwordHash: string
}

export const compiled = defineMapper<User, UserDto>()

export const byHand = (user: User): UserDto => ({
  id: user.id,
  name: user.name,
  email: user.email,
  age: user.age,
  active: user.active,
  city: user.city,
  country: user.country,
  phone: user.phone,
  score: user.score,
  verified: user.verified,
})
