module.exports = {
  install: { "react-dev-utils": "10.2.1" },
  latest: false,
  uses: "intercepts make for the tap named SingleEntryPlugin; error.origin and error.details",
  files: { "src/sum.js": 'export { sum } from "./gone";' },
  expectErrors: true,
  configure(config, { seen }) {
    config.bail = true;
    // react-scripts prints the error that ends such a build.
    config.plugins.push((compiler) => {
      const run = compiler.run.bind(compiler);
      compiler.run = (done) =>
        run((error) => {
          seen.message = error?.message;
          done(null, { hasErrors: () => false });
        });
    });
  },
  plugin: ({ require, dir }) => new (require("react-dev-utils/ModuleNotFoundPlugin"))(dir),
  check: ({ seen }, assert) => assert.equal(seen.message, "./src/sum.js\nCannot find file './gone' in './src'."),
};
