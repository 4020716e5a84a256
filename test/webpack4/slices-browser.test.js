const { useHost } = require("../support/hosts");

require("../behaviour/slices/browser")(useHost("webpack4"));
