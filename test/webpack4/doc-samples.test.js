const { useHost } = require("../support/hosts");

require("../behaviour/doc-samples")(useHost("webpack4"));
