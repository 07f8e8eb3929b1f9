export class Address {
  constructor(readonly city: string) {}
}
