module.exports = (host) => {
  require("./detect")(host);
  require("./assets")(host);
  require("./stages")(host);
  require("./graph")(host);
  require("./watching")(host);
  require("./emit-era")(host);
  require("./hashed-names")(host);
  require("./html")(host);
  require("./lifecycle")(host);
  require("./neighbours")(host);
};
