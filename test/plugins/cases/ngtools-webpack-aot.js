module.exports = {
  install: {
    "@ngtools/webpack": "8.3.29",
    "@angular/compiler": "8.2.14",
    "@angular/compiler-cli": "8.2.14",
    "@angular/core": "8.2.14",
    rxjs: "6.4.0",
    typescript: "3.5.3",
  },
  latest: false,
  uses: "replaces inputFileSystem to serve generated files; evaluates a child compiler's script for each template; an entry without a name",
  files: {
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        target: "es2015",
        moduleResolution: "node",
        experimentalDecorators: true,
        skipLibCheck: true,
        lib: ["es2018", "dom"],
        types: [],
        baseUrl: ".",
      },
      files: ["src/main.ts"],
    }),
    "src/main.ts":
      'import "./shop";\n// @ts-ignore\nimport { ShopNgFactory } from "./shop.ngfactory";\nconsole.log(ShopNgFactory);',
    "src/shop.ts": `import { Component, NgModule } from "@angular/core";
      @Component({ selector: "shop-basket", templateUrl: "./basket.html", styleUrls: ["./style.css"] })
      export class Basket {}
      @NgModule({ declarations: [Basket] })
      export class Shop {}`,
    "src/basket.html": "<h1>BASKET_MARK</h1>",
    "text-loader.js": "module.exports = (text) => `export default ${JSON.stringify(text)}`;",
  },
  expectErrors: true,
  configure(config, { dir }) {
    Object.assign(config, {
      entry: { main: "./src/main.ts" },
      externals: { "@angular/core": "ng" },
      resolve: { extensions: [".ts", ".js"] },
    });
    config.module.rules.push({ test: /\.(html|css)$/, loader: `${dir}/text-loader.js` });
  },
  plugin({ require, dir }, config) {
    config.module.rules.push({ test: /\.(ts|ngfactory\.js|ngstyle\.js)$/, loader: "@ngtools/webpack" });
    const options = {
      tsConfigPath: `${dir}/tsconfig.json`,
      entryModule: `${dir}/src/shop#Shop`,
      forkTypeChecker: false,
    };
    return new (require("@ngtools/webpack").AngularCompilerPlugin)(options);
  },
  check({ read, stats }, assert) {
    assert.ok(!stats.hasErrors(), stats.toString("errors-only"));
    assert.match(read("main.js"), /BASKET_MARK/);
    assert.match(read("main.js"), /margin-left: 4px/);
  },
};
