import { defineMapper } from 'mapwright'

interface Invoice {
  id: bigint
  total: number
  issuedAt: string
  dueOn: Date
}

interface InvoiceView {
  id: string
  total: string
  issuedAt: Date
  dueOn: string
}

export const toInvoiceView = defineMapper<Invoice, InvoiceView>({
  fields: {
    total: { numberFormat: '$#,##0.00' },
    dueOn: { dateFormat: 'dd.MM.yyyy' },
  },
})
