class Internal {
  total!: number
}

export { Internal as Invoice }

export namespace Billing {
  export namespace Cards {
    export class Card {
      digits!: string
    }
  }
}

export const Receipt = class {
  paid!: boolean
}
export type Receipt = InstanceType<typeof Receipt>

class Base {
  id!: number
}

function stamped<Type extends new (...args: any[]) => object>(base: Type) {
  return class extends base {
    at!: Date
    year() {
      return this.at.getUTCFullYear()
    }
  }
}

export const Payment = stamped(Base)
export type Payment = InstanceType<typeof Payment>
