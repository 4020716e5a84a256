const { useHost } = require("../support/hosts");

require("../slices")(useHost("webpack5"));
