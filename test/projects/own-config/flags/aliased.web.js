module.exports = "aliased";
