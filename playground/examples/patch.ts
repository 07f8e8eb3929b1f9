import { defineUpdater } from 'mapwright'

interface Profile {
  id: number
  name: string
  bio: string | null
  address: { street: string; city: string }
}

interface ProfilePatch {
  name?: string
  bio?: string | null
  address?: { street?: string; city?: string }
}

export const patchProfile = defineUpdater<ProfilePatch, Profile>()
