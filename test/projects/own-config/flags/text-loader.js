module.exports = function (text) {
  return `module.exports = ${JSON.stringify([text, this.debug, this.minimize].join(" "))};`;
};
