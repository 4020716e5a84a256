module.exports = (host) => {
  require("./failures")(host);
  require("./options")(host);
  require("./output")(host);
  require("./placeholders")(host);
  require("./untouched")(host);
};
