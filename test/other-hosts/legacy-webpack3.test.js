const { useHost } = require("../support/hosts");

require("../behaviour/legacy/basics")(useHost("webpack3"));
