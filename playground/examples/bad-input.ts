import { defineMapper } from 'mapwright'

interface SignUp {
  email: string
  age: number
  newsletter: boolean
  plan: 'free' | 'team'
}

export const toSignUp = defineMapper<URLSearchParams, SignUp>({
  fields: {
    plan: { default: 'free' },
  },
})
