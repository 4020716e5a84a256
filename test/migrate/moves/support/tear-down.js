const fs = require("fs");

module.exports = () => fs.rmSync(process.env.MIGRATE_TEST_HOME, { recursive: true, force: true });
