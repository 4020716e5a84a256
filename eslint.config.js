const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const ts = require("typescript-eslint");

const BUNDLERS = { group: ["webpack", "webpack/*", "html-webpack-plugin"], message: "Take it from the compiler." };

module.exports = defineConfig(
  { ignores: ["**/dist", "examples/site/published", "**/node_modules"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["src/**/*.ts", "compat/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      // A require() inside a function is how a dependency is loaded only when needed.
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // The compiled code reaches a module's own constants through this name.
      "no-restricted-syntax": ["error", { selector: "VariableDeclarator[id.name=exports]", message: "Rename it." }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-restricted-imports": ["error", { patterns: [BUNDLERS] }],
    },
  },
  {
    files: ["compat/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [BUNDLERS, { group: ["**/src/**"], message: "compat/ never depends on src/." }] },
      ],
    },
  },
);
