const { useHost } = require("../support/hosts");

require("../end")(useHost("webpack3"));
