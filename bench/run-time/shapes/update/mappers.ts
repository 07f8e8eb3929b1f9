import { defineUpdater } from 'mapwright'

interface Customer {
  id: number
  name: string
  email: string
  phone: string | null
  credit: number
  newsletter: boolean
  settings: { language: string; pageSize: number }
}
interface CustomerPatch {
  name?: string
  email?: string
  phone?: string | null
  credit?: number
  newsletter?: boolean
  settings?: { language?: string; pageSize?: number }
}

export const compiled = defineUpdater<CustomerPatch, Customer>()

export const byHand = (customer: Customer, patch: CustomerPatch): Customer => {
  if (patch.name !== undefined) customer.name = patch.name
  if (patch.email !== undefined) customer.email = patch.email
  if (patch.phone !== undefined) customer.phone = patch.phone
  if (patch.credit !== undefined) customer.credit = patch.credit
  if (patch.newsletter !== undefined) customer.newsletter = patch.newsletter
  if (patch.settings !== undefined) {
    if (patch.settings.language !== undefined) customer.settings.language = patch.settings.language
    if (patch.settings.pageSize !== undefined) customer.settings.pageSize = patch.settings.pageSize
  }
  return customer
}

export const byHandTuned = (customer: Customer, patch: CustomerPatch): Customer => {
  const { name, email, phone, credit, newsletter, settings } = patch
  if (name !== undefined) customer.name = name
  if (email !== undefined) customer.email = email
  if (phone !== undefined) customer.phone = phone
  if (credit !== undefined) customer.credit = credit
  if (newsletter !== undefined) customer.newsletter = newsletter
  if (settings !== undefined) {
    const { language, pageSize } = settings
    if (language !== undefined) customer.settings.language = language
    if (pageSize !== undefined) customer.settings.pageSize = pageSize
  }
  return customer
}
