const { useHost } = require("../support/hosts");

const host = useHost("webpack3");
require("../slices/page-makers")(host);
require("../slices/watching")(host);
