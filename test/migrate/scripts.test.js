const { addRun } = require("../../dist/src/migrate/scripts/add-run");
const { reachableScripts } = require("../../dist/src/migrate/scripts/calls");
const { withoutBuilds, withoutPublishing } = require("../../dist/src/migrate/scripts/publishing");
const { folderWith } = require("./support/folder");

const tools = {
  packages: new Set(["webpack", "webpack-cli", "react-scripts", "@vue/cli-service", "webpack-stream"]),
  programs: new Set(["webpack", "webpack-dev-server", "react-scripts", "vue-cli-service"]),
};
const folder = folderWith({
  "build/build.js": 'require("./check")(); require("./compile");',
  "build/compile/index.js": 'import webpack from "webpack";',
  "build/check.js": 'require("./check"); require("semver");',
  "build.sh": "#!/bin/sh\nset -e\nNODE_ENV=production webpack\n",
  "gulpfile.js": 'require("webpack-stream");',
  "scripts/webpack.js": "console.log(1);",
});
const contextOf = (scripts) => ({ folder, tools, scripts });

describe("run goes where ▸ is", () => {
  test.each([
    "▸webpack",
    "NODE_ENV=production ▸webpack -p && cp a b",
    "A='a b' B=\"c && d\" ▸webpack",
    "cross-env NODE_OPTIONS=--max_old_space_size=4096 ▸webpack --progress",
    "rimraf dist&&▸webpack;echo webpack",
    "▸webpack --json > stats.json 2>&1 || true",
    "▸webpack --config a.js & ▸webpack --config b.js | tee log",
    "(cd client && ▸webpack)",
    'if [ -n "$CI" ]; then ▸webpack -p; else ▸webpack; fi',
    "V=$(git describe && echo webpack) ▸webpack",
    "set NODE_ENV=production&& ▸webpack",
    "cross-env A=b ▸node_modules/webpack/bin/webpack.js --hide-modules",
    "▸./node_modules/.bin/webpack",
    "▸$(npm bin)/webpack",
    "▸node --max_old_space_size=4096 node_modules/@vue/cli-service/bin/vue-cli-service.js build",
    "▸node build/build.js",
    "▸babel-node build/build",
    "▸./build.sh",
    "▸gulp build",
    "▸npx webpack",
    "▸yarn webpack",
    "▸pnpm exec webpack",
    "▸env-cmd -f .env.production react-scripts build",
    "▸dotenv -e .env -- webpack",
    '▸concurrently "webpack -w" "nodemon server"',
    "▸vue-cli-service serve",
    "react-scripts test",
    "vue-cli-service lint",
    "node build/check.js",
    "node scripts/webpack.js",
    "eslint webpack build/build.js",
    "rimraf webpack",
    "npm run webpack",
    "npm-run-all clean build:*",
    "echo 'a && webpack' # && webpack",
    "webpack-plugin-bridge run webpack",
    "",
  ])("%s", (marked) => {
    const script = marked.replaceAll("▸", "");
    const changed = addRun("build", contextOf({ build: script }), false);
    expect(changed).toBe(marked.replaceAll("▸", "webpack-plugin-bridge run "));
    expect(addRun("build", contextOf({ build: changed }), true).match(/bridge run webpack-plugin/)).toBe(null);
  });

  test("not before a script that is named like a program", () => {
    expect(addRun("build", contextOf({ build: "yarn webpack", webpack: "webpack" }), false)).toBe("yarn webpack");
  });

  test("not before a server in production, which may lack this package", () => {
    const scripts = { "start:prod": "NODE_ENV=production node build/build.js" };
    expect(addRun("start:prod", contextOf(scripts), false)).toBe(scripts["start:prod"]);
  });

  test("before an unknown program, once a build has shown that the script starts webpack", () => {
    const scripts = { build: "cd . && rm -rf dist && npm run lint && rake assets", lint: "eslint ." };
    expect(addRun("build", contextOf(scripts), true)).toBe(
      scripts.build.replace("rake", "webpack-plugin-bridge run rake"),
    );
  });
});

describe("what may publish, between « and », is left out", () => {
  const others = { build: "webpack", copy: "cp a dist", ship: "node ship.js", deploy: "node ship.js", css: "sass a" };

  test.each([
    ["build", "webpack && «gh-pages -d dist»"],
    ["build", "webpack && «AWS_PROFILE=a aws s3 sync dist s3://bucket» && echo done"],
    ["build", "webpack; «tar c dist | ssh host tar x»"],
    ["build", "webpack && «npx surge dist» && «yarn gh-pages» && «npm publish»"],
    ["build", "webpack && «node scripts/upload.js» && «gulp deploy»"],
    ["build", "rsync -a static/ dist/ && webpack && «rsync -a dist/ host:/www»"],
    ["build", "git rev-parse HEAD > rev && webpack && «git push»"],
    ["build", "webpack --config webpack.deploy.js && cp -r uploads dist && npm run deploy && run-p deploy:*"],
    ["build", "cp /etc/a . && webpack && cp -r dist ../static && «cp -r dist/* /var/www»"],
    ["build", "webpack && «node scripts/release.js» && «packager --publish always» && cargo build --release"],
    ["prebuild", "rimraf dist && node scripts/version.js && «npm version patch»"],
    ["postbuild", "«node anything.js»"],
    ["postbuild", "cp a dist/ && npm run copy && «npm run ship»"],
    ["postbuild", "«cp -r dist /var/www» && «cp -r dist ../site» && «echo 1 > $HOME/a» && «touch published»"],
    ["postbuild", "webpack --config server.js"],
    ["deploy", "npm run build && «node ship.js»"],
    ["postcss:all", "postcss a.css"],
    ["postinstall", "patch-package"],
    ["prepublish", "babel src -d lib"],
  ])("%s: %s", (name, marked) => {
    const script = marked.replace(/[«»]/g, "");
    expect(withoutPublishing(name, contextOf({ ...others, "deploy:a": "x", [name]: script }))).toEqual({
      script: marked.replace(/«.*?»/g, "echo skipped"),
      leftOut: marked.match(/(?<=«).*?(?=»)/g) ?? [],
    });
  });

  test("an install does not build", () => {
    expect(withoutBuilds("husky install && npm run build", contextOf(others))).toBe("husky install && echo skipped");
  });
});

test("a script reaches its hooks and what it calls, however it calls them", () => {
  const scripts = {
    prebuild: "yarn clean",
    build: 'run-s build:* && concurrently "npm:lint-*" "npm run -s types" && npm run a -- unused',
    "build:js": "lerna run bundle",
    "build:js:deep": "",
    "lint-css": "",
    types: "",
    posttypes: "",
    clean: "",
    a: "npm run build",
    unused: "",
  };
  expect([...reachableScripts(["build"], [scripts, { bundle: "" }])].sort()).toEqual([
    "a",
    "build",
    "build:js",
    "bundle",
    "clean",
    "lint-css",
    "posttypes",
    "prebuild",
    "types",
  ]);
});
