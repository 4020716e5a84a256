module.exports = {
  testEnvironment: "./test/support/jest-environment.js",
  transform: { "\\.test\\.js$": "<rootDir>/test/support/jest-transform.js" },
  testMatch: ["<rootDir>/test/**/*.test.js"],
  // These install from the registry, open many pages or build many times, and have a command of their own.
  testPathIgnorePatterns: [
    "<rootDir>/test/package/",
    "<rootDir>/test/compare/browser/",
    "<rootDir>/test/migrate/moves/",
    "doctor-(many-builds|legacy).test.js",
  ],
  modulePathIgnorePatterns: ["<rootDir>/.programs", "<rootDir>/examples", "<rootDir>/test/plugins/.+/"],
  testTimeout: 60_000,
  // Many tests wait for a watcher, so two cores keep three workers busy.
  maxWorkers: 3,
  // Each test file loads its own webpack.
  workerIdleMemoryLimit: "800MB",
};
