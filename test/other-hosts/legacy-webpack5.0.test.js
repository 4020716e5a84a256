const { useHost } = require("../support/hosts");

require("../compat/legacy/basics")(useHost("webpack50"));
