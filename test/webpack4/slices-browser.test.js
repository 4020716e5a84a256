const { useHost } = require("../support/hosts");

const host = useHost("webpack4");
require("../slices/browser")(host);
require("../slices/live-reload")(host);
