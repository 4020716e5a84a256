// Unpacks Debian packages into a folder, with the libraries that this machine lacks. apt keeps its lists and its
// downloads in that folder too, so this needs no root and changes nothing in the system.
const fs = require("fs");
const path = require("path");
const { which } = require("./path");
const { run } = require("./run");

function unpack(packages, folder) {
  const state = path.join(folder, "apt");
  const [lists, archives] = ["lists", "archives"].map((name) => path.join(state, name));
  for (const each of [lists, archives]) fs.mkdirSync(path.join(each, "partial"), { recursive: true });
  // A file, since only there can the system's hooks be cleared: they would clean and refresh the system's caches.
  const settings = path.join(state, "apt.conf");
  fs.writeFileSync(
    settings,
    `Dir::State::Lists "${lists}"; Dir::Cache "${state}"; Dir::Cache::Archives "${archives}";
Debug::NoLocking "true"; Acquire::Retries "3"; Acquire::Languages "none";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
`,
  );
  const apt = (...args) => run("apt-get", ["--config-file", settings, "--quiet", "--yes", ...args]);
  apt("update");
  apt("install", "--download-only", "--reinstall", "--no-install-recommends", ...packages);
  for (const name of fs.readdirSync(archives).filter((each) => each.endsWith(".deb"))) {
    run("dpkg-deb", ["--extract", path.join(archives, name), folder]);
  }
  fs.rmSync(state, { recursive: true });
}

/** The folders that the dynamic linker would have searched, had the packages been installed. */
function libraryFolders(folder) {
  const inside = (parent) =>
    fs.existsSync(parent) ? fs.readdirSync(parent).map((name) => path.join(parent, name)) : [];
  return ["lib", "usr/lib"]
    .flatMap((parent) => inside(path.join(folder, parent)))
    .filter((each) => /-linux-gnu\w*$/.test(each))
    .flatMap((each) => [each, path.join(each, "pulseaudio")])
    .filter((each) => fs.existsSync(each));
}

/** Chromium lays out no text without a font, and fontconfig looks only in the system's folders. */
function fontSettings(folder) {
  const fonts = path.join(folder, "usr/share/fonts");
  if (!fs.existsSync(fonts)) return {};
  const file = path.join(folder, "fonts.conf");
  fs.writeFileSync(
    file,
    '<fontconfig><dir prefix="relative">usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
  );
  return { FONTCONFIG_FILE: [file] };
}

module.exports = {
  isAvailable: ({ debian }) => Boolean(debian && which("apt-get") && which("dpkg-deb")),
  install({ debian }, folder) {
    unpack(debian.packages, folder);
    const executable = path.join(folder, debian.executable);
    return { executable, variables: { LD_LIBRARY_PATH: libraryFolders(folder), ...fontSettings(folder) } };
  },
};
