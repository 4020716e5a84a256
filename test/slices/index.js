module.exports = (host) => {
  require("./sources")(host);
  require("./markers")(host);
  require("./page-makers")(host);
  require("./order")(host);
  require("./encodings")(host);
  require("./remote")(host);
  require("./bad-input")(host);
};
