import { defineMapper } from 'mapwright'

interface Session {
  locale: string
}
type Dated = { at: Date }
type Shown = { at: string }

const show = (date: Date, { locale }: Session): string => date.toLocaleDateString(locale)
const toShown = defineMapper<Dated, Shown, Session>({ uses: [show] })

// error:21 missing-context: show needs a context of type Session for Shown.at, but this mapper's is not declared. Declare it as the third type argument:  <Source, Target, Session>
export const none = defineMapper<Dated, Shown>({ uses: [show] })

// error missing-context: but this mapper's is number
export const other = defineMapper<Dated, Shown, number>({ uses: [show] })

// error missing-context: toShown needs a context of type Session
export const nested = defineMapper<Dated[], Shown[]>({ uses: [toShown] })

// error missing-context: toShown needs a context of type Session
export const copied = defineMapper<Dated[], Shown[]>({ uses: () => [toShown] })

export const inField = defineMapper<Dated, Shown>({
  fields: {
    // error:5 missing-context: show needs
    at: { using: show },
  },
})

// error missing-context: needs a context of type Session
export const inherited = defineMapper<Dated, Shown>({ extends: [toShown] })
