const { useHost } = require("../support/hosts");

const host = useHost("rspack");
require("../behaviour/slices")(host);
require("../behaviour/slices/watching")(host);
