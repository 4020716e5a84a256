const { useHost } = require("../support/hosts");

const host = useHost("rspack");
require("../slices")(host);
require("../slices/watching")(host);
