const { useHost } = require("../support/hosts");

require("../define-plugin")(useHost("webpack50"));
