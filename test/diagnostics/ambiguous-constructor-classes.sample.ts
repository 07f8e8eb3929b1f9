import { defineMapper } from 'mapwright'

class Color {
  readonly parts: unknown[]
  constructor(hex: string)
  constructor(red: number, green: number)
  constructor(...parts: unknown[]) {
    this.parts = parts
  }
}
// error:24 ambiguous-constructor: Color can be made by constructor(hex) or constructor(red, green). Put /** @default */ on one constructor
export const toColor = defineMapper<{ hex: string }, Color>()

class Mail {
  static draft() {
    return new MailBuilder()
  }
  static reply() {
    return new MailBuilder()
  }
}
class MailBuilder {
  build() {
    return new Mail()
  }
}
// error ambiguous-constructor: Mail has builders in draft and reply. Choose one:  builder: { create: 'draft' }
export const toMail = defineMapper<{}, Mail>()
