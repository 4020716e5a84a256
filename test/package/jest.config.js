module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  testMatch: ["<rootDir>/test/package/*.test.js"],
  testPathIgnorePatterns: [],
};
