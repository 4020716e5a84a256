const { useHost } = require("../support/hosts");

require("../behaviour/legacy")(useHost("webpack4"));
