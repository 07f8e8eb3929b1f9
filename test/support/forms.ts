export const query = (text: string) => new URLSearchParams(text)

export function formData(text: string, files: Record<string, File> = {}) {
  const form = new FormData()
  query(text).forEach((value, key) => form.append(key, value))
  for (const [key, file] of Object.entries(files)) form.append(key, file)
  return form
}

/** The entries as they would stand in a URL, without its escapes. */
export function textOf(form: URLSearchParams | FormData | Headers) {
  const parts: string[] = []
  form.forEach((value: string | File, key: string) =>
    parts.push(`${key}=${typeof value === 'string' ? value : value.name}`),
  )
  return parts.join('&')
}

export const untouchedFile = () => new File([], '', { type: 'application/octet-stream' })
