const { useHost } = require("../support/hosts");

require("../behaviour/slices")(useHost("webpack4"));
