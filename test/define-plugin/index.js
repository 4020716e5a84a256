module.exports = (host) => {
  require("./detect")(host);
  require("./assets")(host);
  require("./stages")(host);
  require("./graph")(host);
  require("./watching")(host);
  require("./emit-era")(host);
  require("./hashed-names")(host);
  require("./html")(host);
  require("./origins")(host);
  require("./lifecycle")(host);
  require("./ending")(host);
  require("./neighbours")(host);
  require("./stand-ins")(host);
};
