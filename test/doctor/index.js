module.exports = (host) => {
  require("./bundle")(host);
  require("./no-effect")(host);
  require("./options")(host);
  require("./placeholders")(host);
  require("./untouched")(host);
};
