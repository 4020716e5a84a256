const { useHost } = require("../support/hosts");

require("../slices/watching")(useHost("webpack4"));
