import { defineMapper } from 'mapwright'

interface UserRow {
  user_id: number
  first_name: string
  display_name: string | null
  avatar_url: string | null
  deleted_at: string | null
}

interface User {
  userId: number
  firstName: string
  displayName: string
  avatarUrl?: string
}

export const toUser = defineMapper<UserRow, User>({
  naming: 'loose',
  fields: {
    displayName: { default: 'Anonymous' },
  },
})
