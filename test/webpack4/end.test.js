const { useHost } = require("../support/hosts");

require("../behaviour/end")(useHost("webpack4"));
