module.exports = (host) => {
  require("./events")(host);
  require("./assets")(host);
  require("./graph")(host);
  require("./modules")(host);
  require("./chunk-options")(host);
  require("./replaced-methods")(host);
  require("./watching")(host);
  require("./compiler")(host);
  require("./templates")(host);
  require("./html")(host);
  require("./neighbours")(host);
  require("./internal-files")(host);
};
