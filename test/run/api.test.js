require("./support/differential")(require.resolve("./cases/api"));
