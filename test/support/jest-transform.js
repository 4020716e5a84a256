// Hands each test file to Node's own loader. See jest-environment.js for why.
module.exports = { process: () => ({ code: "loadOutsideSandbox(__filename);" }) };
