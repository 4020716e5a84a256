module.exports = (host) => {
  require("./outcomes")(host);
};
