export const NOT_COMPILED = `This mapper was not compiled: no Mapwright plugin transformed its module.
Add the plugin to your bundler's config, for example in vite.config.ts:
  import mapwright from 'mapwright/vite'
  export default { plugins: [mapwright()] }
Likewise mapwright/rollup, /rolldown, /esbuild, /webpack, /rspack and /bun. Without a bundler, use
"node --import mapwright/register", mapwright/jest, mapwright/loader or "mapwright generate".
If the plugin is set up, check that:
  - the call is written defineMapper<Source, Target>(), parentheses included, in a TypeScript file and not a .js one;
  - include and exclude let that file through, which by default they do not in node_modules;
  - in esbuild and Bun, it stands before any other plugin that loads TypeScript.`
