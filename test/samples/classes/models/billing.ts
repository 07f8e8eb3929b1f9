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
