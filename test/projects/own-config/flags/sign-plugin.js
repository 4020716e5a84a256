module.exports = class SignPlugin {
  constructor({ by }) {
    this.by = by;
  }

  apply(compiler) {
    compiler.plugin("emit", ({ assets }, done) => {
      assets["signed.txt"] = { source: () => this.by, size: () => this.by.length };
      done();
    });
  }
};
