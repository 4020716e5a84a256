// Tracing a failure to its plugin takes the doctor many builds, so these run in `npm run test:doctor`.
module.exports = (host) => {
  require("./failures")(host);
  require("./output")(host);
};
