const { useHost } = require("../support/hosts");

require("../doctor")(useHost("webpack5"));
