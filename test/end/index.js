module.exports = (host) => {
  require("./outcomes")(host);
  require("./files")(host);
  require("./changes")(host);
  require("./watching")(host);
  require("./shared")(host);
  require("./clashes")(host);
  require("./own-output")(host);
  require("./record")(host);
  require("./exec")(host);
  // It does not depend on the bundler.
  if (host.id === "webpack4") require("./unawaited")(host);
  // The installed webpack-cli and webpack-dev-server run on these.
  if (host.id !== "webpack50" && host.satisfies(">=4.39")) {
    require("./interruptions")(host);
    require("./command-line")(host);
    require("./recipes")(host);
  }
};
