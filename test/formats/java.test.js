// The rows are results of Java's own DecimalFormat and SimpleDateFormat.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { compileFormats } from '../support/formats.js'

const { numbers, dates } = JSON.parse(readFileSync(new URL('../data/formats.json', import.meta.url), 'utf8'))

async function withMappers(type, option, rows) {
  const configs = rows.map(({ pattern, locale, timeZone }) => ({ [option]: pattern, locale, timeZone }))
  const mappers = await compileFormats(type, configs)
  return rows.map((row, index) => ({ ...row, ...mappers[index] }))
}

// Java divides a percentage in binary, and can miss by the last bit. Mapwright gives the number that the text says.
const exactly = ({ pattern, text, readBack }) =>
  pattern.endsWith('%') && String(readBack).length > 15 ? Number(`${text.slice(0, -1)}e-2`) : readBack

test.each(await withMappers('number', 'numberFormat', numbers))('$value as $pattern in $locale', (row) => {
  expect(row.write(row.value)).toBe(row.text)
  expect(row.read(row.text)).toBe(exactly(row))
})

test.each(await withMappers('Date', 'dateFormat', dates))('$value as $pattern in $timeZone', (row) => {
  expect(row.write(new Date(row.value))).toBe(row.text)
  expect(row.read(row.text).getTime()).toBe(row.readBack)
})
