module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  testMatch: ["<rootDir>/test/webpack[45]/doctor-{many-builds,legacy}.test.js"],
  testPathIgnorePatterns: [],
  maxWorkers: 2,
};
