// Installs the named programs ahead of the tests, whose time limits leave no room for a download.
const { provide } = require("./programs");

for (const name of process.argv.slice(2)) {
  try {
    provide(name);
  } catch (error) {
    // The tests that need the program fail with the same line, and the others can still run.
    console.error(error.message);
  }
}
