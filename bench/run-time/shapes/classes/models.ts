export class Supplier {
  constructor(
    public name: string,
    public country: string,
    public account: string,
  ) {}
}

export class Product {
  constructor(
    public id: number,
    public name: string,
    public price: number,
    public stock: number,
    public supplier: Supplier,
  ) {}

  get inStock(): boolean {
    return this.stock > 0
  }
}

export class SupplierView {
  constructor(
    public name: string,
    public country: string,
  ) {}
}

export class ProductView {
  price = 0
  inStock = false
  supplier!: SupplierView

  constructor(
    public id: number,
    public name: string,
  ) {}
}
