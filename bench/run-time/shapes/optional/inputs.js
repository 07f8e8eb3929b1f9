export const OPTIONAL_FIELDS = [
  'nickname',
  'bio',
  'website',
  'company',
  'location',
  'language',
  'theme',
  'phone',
  'avatar',
  'pronouns',
]

/** Eight mixes of present and missing fields, parsed from JSON as a request's body would be. */
export function argumentsAt(index) {
  const present = OPTIONAL_FIELDS.filter((_, position) => (index >> (position % 3)) & 1)
  const profile = { id: index, ...Object.fromEntries(present.map((field) => [field, `${field} ${index}`])) }
  return [JSON.parse(JSON.stringify(profile))]
}
