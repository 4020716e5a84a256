exports.values = [DEFINED, require("nickname"), require("./note.txt"), process.env.NODE_ENV, !!module.hot];
exports.later = () => Promise.all([import("./one"), import("./two")]).then((all) => all.map((each) => each.default));
