const { useHost } = require("../support/hosts");

require("../docs/samples")(useHost("webpack4"));
