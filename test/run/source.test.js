require("./support/differential")(require.resolve("./cases/source"));
