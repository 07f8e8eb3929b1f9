export enum Plain {
  Low = 'low',
  High = 'high',
}

export const enum Inlined {
  Low = 10,
  High = 20,
}

export declare const enum Ambient {
  Low = 'L',
  High = 'H',
}

export enum Computed {
  Low = 'a'.length,
  High = 'abc'.length,
}
