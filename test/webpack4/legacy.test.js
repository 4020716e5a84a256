const { useHost } = require("../support/hosts");

require("../compat/legacy")(useHost("webpack4"));
