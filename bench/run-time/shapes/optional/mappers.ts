import { defineMapper } from 'mapwright'

interface ProfileDto {
  id: number
  nickname?: string
  bio?: string
  website?: string
  company?: string
  location?: string
  language?: string
  theme?: string
  phone?: string
  avatar?: string
  pronouns?: string
}
interface Profile extends ProfileDto {
  internalNote?: string
}

export const compiled = defineMapper<Profile, ProfileDto>()

export const byHand = (profile: Profile): ProfileDto => {
  const dto: ProfileDto = { id: profile.id }
  if (profile.nickname !== undefined) dto.nickname = profile.nickname
  if (profile.bio !== undefined) dto.bio = profile.bio
  if (profile.website !== undefined) dto.website = profile.website
  if (profile.company !== undefined) dto.company = profile.company
  if (profile.location !== undefined) dto.location = profile.location
  if (profile.language !== undefined) dto.language = profile.language
  if (profile.theme !== undefined) dto.theme = profile.theme
  if (profile.phone !== undefined) dto.phone = profile.phone
  if (profile.avatar !== undefined) dto.avatar = profile.avatar
  if (profile.pronouns !== undefined) dto.pronouns = profile.pronouns
  return dto
}

export const byHandTuned = (profile: Profile): ProfileDto => {
  const { id, nickname, bio, website, company, location, language, theme, phone, avatar, pronouns } = profile
  const dto: ProfileDto = { id }
  if (nickname !== undefined) dto.nickname = nickname
  if (bio !== undefined) dto.bio = bio
  if (website !== undefined) dto.website = website
  if (company !== undefined) dto.company = company
  if (location !== undefined) dto.location = location
  if (language !== undefined) dto.language = language
  if (theme !== undefined) dto.theme = theme
  if (phone !== undefined) dto.phone = phone
  if (avatar !== undefined) dto.avatar = avatar
  if (pronouns !== undefined) dto.pronouns = pronouns
  return dto
}
