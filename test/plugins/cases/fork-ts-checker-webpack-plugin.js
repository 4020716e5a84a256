module.exports = {
  install: { "fork-ts-checker-webpack-plugin": "5.2.0", typescript: "3.5.3" },
  latest: false,
  uses: "watchFileSystem.watcher.mtimes for the changed files; its own hooks; errors added at afterCompile; a child process",
  files: {
    "tsconfig.json":
      '{ "compilerOptions": { "lib": ["es5"], "types": [], "skipLibCheck": true }, "files": ["src/price.ts"] }',
    "src/index.js": 'import "./price.ts";',
    "src/price.ts": "export const price: number = 1;",
    "strip-types.js": 'module.exports = (source) => source.replace(": number", "");',
  },
  expectErrors: true,
  configure(config, { dir, seen }) {
    config.module.rules.push({ test: /\.ts$/, loader: `${dir}/strip-types.js` });
    config.plugins.push(({ hooks }) =>
      hooks.done.tap("Case", (stats) => (seen.errors = stats.toString("errors-only"))),
    );
  },
  plugin: ({ require }) => new (require("fork-ts-checker-webpack-plugin"))({ async: false }),
  edit: ({ write }) => write("src/price.ts", 'export const price: number = "free";'),
  settleMs: 20_000,
  check: ({ seen }, assert) => assert.match(seen.errors ?? "", /src\/price\.ts[^]*TS2322/),
};
