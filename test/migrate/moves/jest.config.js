module.exports = {
  ...require("../../../jest.config"),
  rootDir: "../../..",
  testMatch: ["<rootDir>/test/migrate/moves/*.test.js"],
  testPathIgnorePatterns: [],
  testTimeout: 600_000,
  globalSetup: "<rootDir>/test/migrate/moves/support/set-up.js",
  globalTeardown: "<rootDir>/test/migrate/moves/support/tear-down.js",
};
