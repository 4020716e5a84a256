const { useHost } = require("../support/hosts");

const host = useHost("webpack5");
require("../slices/browser")(host);
require("../slices/live-reload")(host);
