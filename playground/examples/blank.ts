import { defineMapper } from 'mapwright'

interface Source {}

interface Target {}

export const toTarget = defineMapper<Source, Target>()
