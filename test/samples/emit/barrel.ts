export * from 'mapwright'
export { defineMapper as mapper, isMappingError as isBad, type Updater as Patcher } from 'mapwright'
