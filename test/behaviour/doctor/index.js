module.exports = (host) => {
  require("./failures")(host);
  require("./options")(host);
  require("./untouched")(host);
};
