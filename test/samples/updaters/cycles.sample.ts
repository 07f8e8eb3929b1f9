import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Team = { name: string; log: string[]; lead?: Lead }
type Lead = { name: string; team: Team }
type TeamPatch = { name: string; log: string[]; lead?: LeadPatch }
type LeadPatch = { name: string; team: TeamPatch }

function cyclic(name: string): Team {
  const team: Team = { name, log: [name] }
  team.lead = { name, team }
  return team
}

test('a cyclic patch throws, and changes nothing', () => {
  const team = cyclic('old')
  expect(mappingErrorOf(() => defineUpdater<TeamPatch, Team>()(team, cyclic('new'))).message).toContain('cycles')
  expect(team).toStrictEqual(cyclic('old'))
})

const update = defineUpdater<TeamPatch, Team>({ cycles: 'preserve', collections: 'append' })

test("with cycles: 'preserve' each object is updated once", () => {
  const team = update(cyclic('old'), cyclic('new'))
  expect([team.log, team.lead!.name]).toEqual([['old', 'new'], 'new'])
})

test('a created object points back at the target', () => {
  const team = update({ name: 'old', log: [] }, cyclic('new'))
  expect(team.lead!.team).toBe(team)
})

test('one patch object updates every target that it stands for', () => {
  type Two = { a: { size: number }; b: { size: number } }
  const size = { size: 2 }
  const both = defineUpdater<Two, Two>({ cycles: 'preserve' })({ a: { size: 1 }, b: { size: 1 } }, { a: size, b: size })
  expect(both).toEqual({ a: size, b: size })
})
