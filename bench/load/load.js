// Loads one package in a process of its own: node load.js '"bridge"'. Prints what it cost.
const { startStopwatch } = require("../support/stopwatch");

const LOADS = {
  bridge: () => require("webpack-plugin-bridge"),
  webpack4: () => require("webpack4")({ mode: "none" }),
  webpack5: () => require("webpack")({ mode: "none" }),
};

const load = LOADS[JSON.parse(process.argv[2])];
const readStopwatch = startStopwatch();
load();
const cost = readStopwatch();
console.log(JSON.stringify(cost));
