module.exports = (host) => {
  require("./outcomes")(host);
  require("./files")(host);
  require("./changes")(host);
  require("./watching")(host);
  require("./shared")(host);
  require("./exec")(host);
  // webpack-cli and webpack-dev-server are installed for these two.
  if (host.id === "webpack4" || host.id === "webpack5") {
    require("./command-line")(host);
    require("./recipes")(host);
  }
};
