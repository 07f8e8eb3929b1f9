// These need neither `Buffer` nor `btoa`, so they run anywhere.
import { fail } from './errors.js'

/** `digits` has 16 or 64 characters, each of which stands for 4 or 6 bits. */
export function writeBytes(data: Uint8Array | ArrayBuffer, digits: string, isPadded: boolean): string {
  const width = digits.length === 16 ? 4 : 6
  let [text, bits, count] = ['', 0, 0]
  for (const byte of ArrayBuffer.isView(data) ? data : new Uint8Array(data)) {
    bits = (bits << 8) | byte
    for (count += 8; count >= width; count -= width) text += digits[(bits >> (count - width)) & (digits.length - 1)]
  }
  if (count > 0) text += digits[(bits << (width - count)) & 63]
  return isPadded ? text + '='.repeat(-text.length & 3) : text
}

/** Base64 may lack its padding, and hexadecimal digits may be capitals. Anything else that does not belong throws. */
export function readBytes(text: string, digits: string, expected: string, owner: string, field: string): any {
  if (typeof text !== 'string') fail(text, owner, field, expected)
  const width = digits.length === 16 ? 4 : 6
  const bare = width === 4 ? text.toLowerCase() : text.length % 4 === 0 ? text.replace(/==?$/, '') : text
  const bytes = new Uint8Array(Math.floor((bare.length * width) / 8))
  let [bits, count, length] = [0, 0, 0]
  for (const character of bare) {
    const digit = digits.indexOf(character)
    if (digit < 0) fail(text, owner, field, expected)
    bits = (bits << width) | digit
    count += width
    if (count >= 8) bytes[length++] = bits >> (count -= 8)
  }
  return count < width ? bytes : fail(text, owner, field, expected)
}
