const { useHost } = require("../support/hosts");

require("../behaviour/define-plugin")(useHost("webpack3"));
