require("./support/differential")(require.resolve("./cases/options"));
