/** A case that is about the entry's `code`, and what that passes to `report()`. */
module.exports = (id, name, code, reported, more) => ({
  id,
  name,
  ...more,
  files: { "index.js": code, "a.js": 'module.exports = "a";', ...more?.files },
  expected: { reported, ...more?.expected },
});
