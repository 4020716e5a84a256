const { install } = require("./ngtools-webpack-aot");

module.exports = {
  install,
  latest: false,
  uses: "a subclass of NodeWatchFileSystem, to watch a file in place of another; compilation.fileTimestamps",
  files: {
    "tsconfig.json": JSON.stringify({
      compilerOptions: { target: "es2015", moduleResolution: "node", lib: ["es2015"], types: [], skipLibCheck: true },
      files: ["src/main.ts"],
    }),
    "src/main.ts": 'import { stage } from "./stage";\ndeclare const use: (text: string) => void;\nuse(stage);',
    "src/stage.ts": 'export const stage: string = "LOCAL_MARK";',
    "src/stage.live.ts": 'export const stage: string = "LIVE_MARK";',
  },
  expectErrors: true,
  configure: (config) =>
    Object.assign(config, { entry: { main: "./src/main.ts" }, resolve: { extensions: [".ts", ".js"] } }),
  plugin({ require, dir }, config) {
    config.module.rules.push({ test: /\.ts$/, loader: "@ngtools/webpack" });
    return new (require("@ngtools/webpack").AngularCompilerPlugin)({
      tsConfigPath: `${dir}/tsconfig.json`,
      hostReplacementPaths: { [`${dir}/src/stage.ts`]: `${dir}/src/stage.live.ts` },
      skipCodeGeneration: true,
      forkTypeChecker: false,
    });
  },
  edit: ({ write }) => write("src/stage.live.ts", 'export const stage: string = "EDITED_MARK";'),
  settleMs: 10_000,
  check: ({ read }, assert) => assert.match(read("main.js"), /EDITED_MARK/),
};
