import { dateAt } from '../dates/inputs.js'

export const argumentsAt = (index) => [{ at: dateAt(index) }]
