module.exports = (host) => {
  require("./failures")(host);
  require("./options")(host);
  require("./output")(host);
  require("./untouched")(host);
};
