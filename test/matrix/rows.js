// The versions in between. Each row puts its `packages` in the place of the dev dependencies of the same names, with
// everything that they depend on as it was on its `date`, and runs the ordinary tests of that bundler.

const suites = (folder, names) => names.map((name) => `test/${folder}/${name}.test.js`);
const EVERY_MAJOR = ["define-plugin", "slices", "slices-watch", "end", "legacy", "doctor", "doctor-many-builds"];
const WEBPACK_4 = suites("webpack4", [...EVERY_MAJOR, "legacy-child-compiler", "doctor-forecast"]);
const WEBPACK_5 = suites("webpack5", [
  ...EVERY_MAJOR,
  "legacy-modern",
  "legacy-disk-cache",
  "legacy-warnings",
  "old-api-walk",
  "doctor-legacy",
]);
const RSPACK = suites("other-hosts", ["rspack", "slices-rspack", "end-rspack", "legacy-rspack"]);

const OF_WEBPACK_5_75 = {
  webpack: "webpack@5.75.0",
  "webpack-cli": "webpack-cli@5.0.1",
  "webpack-dev-server": "webpack-dev-server@4.11.1",
  "html-webpack-plugin": "html-webpack-plugin@5.5.0",
  "copy-webpack-plugin": "copy-webpack-plugin@11.0.0",
  "compression-webpack-plugin": "compression-webpack-plugin@10.0.0",
  "mini-css-extract-plugin": "mini-css-extract-plugin@2.7.2",
  "terser-webpack-plugin": "terser-webpack-plugin@5.3.6",
  "css-loader": "css-loader@6.7.3",
  "html-loader": "html-loader@4.2.0",
};

module.exports = [
  {
    name: "webpack-4.28",
    date: "2019-03-01",
    packages: {
      webpack4: "webpack@4.28.4",
      "html-webpack-plugin4": "html-webpack-plugin@4.0.0-beta.5",
      "copy-webpack-plugin5": "copy-webpack-plugin@5.0.0",
    },
    needsMd4: true,
    tests: WEBPACK_4,
  },
  {
    name: "webpack-4.35",
    date: "2019-08-01",
    packages: {
      webpack4: "webpack@4.35.3",
      "html-webpack-plugin4": "html-webpack-plugin@4.0.0-beta.8",
      "copy-webpack-plugin5": "copy-webpack-plugin@5.0.4",
    },
    needsMd4: true,
    tests: WEBPACK_4,
  },
  {
    name: "webpack-5.20",
    date: "2021-02-05",
    packages: {
      webpack: "webpack@5.20.2",
      "html-webpack-plugin": "html-webpack-plugin@5.0.0",
      "copy-webpack-plugin": "copy-webpack-plugin@7.0.0",
      "compression-webpack-plugin": "compression-webpack-plugin@7.1.2",
      "mini-css-extract-plugin": "mini-css-extract-plugin@1.3.5",
      "terser-webpack-plugin": "terser-webpack-plugin@5.1.1",
      "css-loader": "css-loader@4.3.0",
      "html-loader": "html-loader@1.3.2",
    },
    needsMd4: true,
    tests: WEBPACK_5,
  },
  {
    name: "webpack-5.75",
    date: "2023-01-01",
    packages: OF_WEBPACK_5_75,
    tests: WEBPACK_5,
  },
  {
    name: "webpack-5.99",
    date: "2025-06-01",
    packages: {
      webpack: "webpack@5.99.9",
      "webpack-cli": "webpack-cli@6.0.1",
      "webpack-dev-server": "webpack-dev-server@5.2.1",
      "html-webpack-plugin": "html-webpack-plugin@5.6.3",
      "copy-webpack-plugin": "copy-webpack-plugin@13.0.0",
      "compression-webpack-plugin": "compression-webpack-plugin@11.1.0",
      "mini-css-extract-plugin": "mini-css-extract-plugin@2.9.2",
      "terser-webpack-plugin": "terser-webpack-plugin@5.3.14",
    },
    tests: WEBPACK_5,
  },
  {
    // Its HTML plugin has no hooks.
    name: "rspack-1.0.0",
    date: "2024-08-29",
    packages: { "@rspack/core": "@rspack/core@1.0.0", "html-webpack-plugin": "html-webpack-plugin@5.6.0" },
    tests: suites("other-hosts", ["rspack", "end-rspack"]),
  },
  {
    name: "rspack-1.0",
    date: "2024-09-04",
    packages: {
      "@rspack/core": "@rspack/core@1.0.1",
      "html-webpack-plugin": "html-webpack-plugin@5.6.0",
    },
    tests: RSPACK,
  },
  {
    name: "rspack-1.4",
    date: "2025-07-01",
    packages: { "@rspack/core": "@rspack/core@1.4.0", "html-webpack-plugin": "html-webpack-plugin@5.6.3" },
    tests: RSPACK,
  },
  {
    name: "node-14",
    node: 14,
    date: "2023-10-01",
    packages: {
      ...OF_WEBPACK_5_75,
      webpack: "webpack@5.88.2",
      jest: "jest@29.7.0",
      "jest-environment-node": "jest-environment-node@29.7.0",
    },
    tests: [
      ...suites("webpack4", ["define-plugin", "legacy"]),
      ...suites("webpack5", ["define-plugin", "legacy", "legacy-modern", "doctor"]),
    ],
  },
  { name: "node-22", node: 22, tests: [...WEBPACK_4, ...WEBPACK_5] },
  { name: "node-26", node: 26, tests: [...WEBPACK_4, ...WEBPACK_5] },
];
