import { defineMapper } from 'mapwright'

interface AccountDto {
  id: string
  email: string
}

class Account {
  private email = ''
  constructor(readonly id: number) {}

  setEmail(email: string): void {
    this.email = email.toLowerCase()
  }

  getEmail(): string {
    return this.email
  }
}

export const toAccount = defineMapper<AccountDto, Account>()
