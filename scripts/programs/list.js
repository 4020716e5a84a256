// The programs that tests run: the variable that may name one, the commands to look for, and where to get it.
const node = (version) => ({
  title: `Node ${version}`,
  variable: `NODE_${parseInt(version, 10)}`,
  commands: [],
  condaForge: { package: `nodejs=${version}`, executable: "bin/node" },
  advice: "install micromamba",
});

module.exports = {
  chromium: {
    title: "Chromium",
    variable: "CHROMIUM",
    commands: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
    debian: { packages: ["chromium", "chromium-common", "fonts-dejavu-core"], executable: "usr/lib/chromium/chromium" },
    advice: "install Chromium or Chrome",
  },
  rsync: {
    title: "rsync",
    commands: ["rsync"],
    debian: { packages: ["rsync"], executable: "usr/bin/rsync" },
    condaForge: { package: "rsync", executable: "bin/rsync" },
    advice: "install rsync",
  },
  node14: node("14"),
  node22: node("22"),
  node26: node("26"),
};
