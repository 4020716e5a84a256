module.exports = {
  testEnvironment: "./test/support/jest-environment.js",
  transform: { "\\.test\\.js$": "<rootDir>/test/support/jest-transform.js" },
  testMatch: ["<rootDir>/test/**/*.test.js"],
  // These install from the registry, and have a command of their own.
  testPathIgnorePatterns: ["<rootDir>/test/package/"],
  modulePathIgnorePatterns: ["<rootDir>/examples", "<rootDir>/test/plugins/.+/"],
  testTimeout: 60_000,
  maxWorkers: 2,
  // Each test file loads its own webpack.
  workerIdleMemoryLimit: "800MB",
};
