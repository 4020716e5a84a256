require("./support/differential")(require.resolve("./cases/imports"));
