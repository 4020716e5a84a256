const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const ts = require("typescript-eslint");
const importCircles = require("./scripts/lint/no-import-circles");

const BUNDLERS = { group: ["webpack", "webpack/*", "html-webpack-plugin"], message: "Take it from the compiler." };

/** Imports run downwards: src/, then compat/ through its front door, then support/. */
const layer = (folder, regex, message) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    "no-restricted-imports": ["error", { patterns: [BUNDLERS, { regex, message }] }],
    "no-restricted-syntax": [
      "error",
      // The compiled code reaches a module's own constants through this name.
      { selector: "VariableDeclarator[id.name=exports]", message: "Rename it." },
      {
        selector: `CallExpression[callee.name=require] > Literal[value=/${regex.replaceAll("/", "\\u002F")}/]`,
        message,
      },
    ],
  },
});

module.exports = defineConfig(
  {
    ignores: [
      "**/dist",
      "examples/site/published",
      "**/node_modules",
      ".programs",
      "test/projects/{cases/*/*/**,common,own-config/flags}",
    ],
  },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["{src,compat,support}/**/*.ts"],
    plugins: { local: { rules: { "no-import-circles": importCircles } } },
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      // A require() inside a function is how a dependency is loaded only when needed.
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "local/no-import-circles": "error",
    },
  },
  layer("src", "^[./]+/compat/", "Import compat/index.ts alone."),
  layer("compat", "^[./]+/src(/|$)", "compat/ never depends on src/."),
  layer("support", "^[./]+/(src|compat)(/|$)", "support/ knows nothing of bundlers."),
);
