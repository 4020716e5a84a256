module.exports = (host) => {
  require("./detect")(host);
  require("./assets")(host);
  require("./stages")(host);
  require("./graph")(host);
  require("./watching")(host);
  require("./html")(host);
  require("./lifecycle")(host);
  require("./neighbours")(host);
};
