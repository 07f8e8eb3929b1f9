export const NOT_COMPILED = `This mapper was not compiled: no Mapwright plugin transformed its module.
In NestJS, add it to nest-cli.json:
  "compilerOptions": { "plugins": ["mapwright/nest"] }
  Nest's rspack builder takes mapwright/rspack instead, and its swc builder needs "mapwright generate --watch".
With a bundler, add the plugin to its config, for example in vite.config.ts:
  import mapwright from 'mapwright/vite'
  export default { plugins: [mapwright()] }
Likewise mapwright/rollup, /rolldown, /esbuild, /webpack, /rspack and /bun. Without a bundler, use
"node --import mapwright/register", mapwright/jest, mapwright/transformer for ts-patch and ts-node,
mapwright/loader or "mapwright generate".
If the plugin is set up, check that:
  - the call is written defineMapper<Source, Target>(), parentheses included, in a TypeScript file and not a .js one;
  - include and exclude let that file through, which by default they do not in node_modules;
  - in esbuild and Bun, it stands before any other plugin that loads TypeScript.`
