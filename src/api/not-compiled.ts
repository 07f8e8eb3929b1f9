export const NOT_COMPILED = `This mapper was not compiled: no Mapwright plugin transformed its module.
Add the plugin to your bundler's config, for example in vite.config.ts:
  import mapwright from 'mapwright/vite'
  export default { plugins: [mapwright()] }
Likewise mapwright/rollup, /rolldown, /esbuild, /webpack, /rspack and /bun. Without a bundler, use
"node --import mapwright/register", mapwright/jest, mapwright/loader or "mapwright generate".
If the plugin is set up, check its include and exclude, and write the call as defineMapper<Source, Target>().`
