class Inner {
  name!: string
}

export interface Holder {
  inner: Inner
}

class TypeOnly {
  name!: string
}

export type { TypeOnly }

export class Base {
  name!: string
}

export class Timestamp {
  at!: number
}

export type Stamped = Base & Timestamp
