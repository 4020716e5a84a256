// One run's own folder inside a shared host. Its sites find the project here, and webpack and the plugins a level up.
const fs = require("fs");
const path = require("path");
const { installHost } = require("./install-host");
const { installProject } = require("./install-project");

function createWorkspace(major, { withProject = true } = {}) {
  const dir = fs.mkdtempSync(path.join(installHost(major), "run-"));
  const remove = () => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  try {
    if (withProject) installProject(dir);
  } catch (error) {
    remove();
    throw error;
  }
  return { dir, remove };
}

module.exports = { createWorkspace };
