import { defineMapper } from 'mapwright'

interface AccountRow {
  account_id: number
  first_name: string
  last_name: string
  email_address: string
  phone_number: string | null
  is_active: boolean
  login_count: number
  postal_code: string
}
interface Account {
  accountId: number
  firstName: string
  lastName: string
  emailAddress: string
  phoneNumber: string | null
  isActive: boolean
  loginCount: number
  postalCode: string
}

export const compiled = defineMapper<AccountRow, Account>({ naming: 'loose' })

export const byHand = (row: AccountRow): Account => ({
  accountId: row.account_id,
  firstName: row.first_name,
  lastName: row.last_name,
  emailAddress: row.email_address,
  phoneNumber: row.phone_number,
  isActive: row.is_active,
  loginCount: row.login_count,
  postalCode: row.postal_code,
})
