const { useHost } = require("../support/hosts");

const host = useHost("webpack3");
require("../behaviour/slices/page-makers")(host);
require("../behaviour/slices/watching")(host);
