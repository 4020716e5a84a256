const { useHost } = require("../support/hosts");

require("../define-plugin")(useHost("rspack"));
