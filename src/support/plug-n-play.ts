/** Yarn's Plug'n'Play keeps packages in zip archives. It teaches Node to read those, but the checker is not Node. */
export const IS_PLUG_N_PLAY = process.versions.pnp !== undefined

export const PLUG_N_PLAY_FIX =
  "Mapwright cannot read packages under Yarn's Plug'n'Play. Add this line to .yarnrc.yml, and run yarn install:  nodeLinker: node-modules"
