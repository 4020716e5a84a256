require("./support/differential")(require.resolve("./cases/defaults"));
