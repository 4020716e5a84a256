const { useHost } = require("../support/hosts");

require("../behaviour/doctor")(useHost("webpack5"));
