module.exports = {
  ...require("../../../jest.config"),
  rootDir: "../../..",
  testMatch: ["<rootDir>/test/compare/browser/*.test.js"],
  testPathIgnorePatterns: [],
  testTimeout: 300_000,
};
