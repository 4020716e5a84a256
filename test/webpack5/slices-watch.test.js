const { useHost } = require("../support/hosts");

require("../behaviour/slices/watching")(useHost("webpack5"));
