const { useHost } = require("../support/hosts");

require("../doctor/many-builds")(useHost("webpack4"));
