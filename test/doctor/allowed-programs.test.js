const { execSync } = require("child_process");
const fs = require("fs");
const { restrictShellScript } = require("../../dist/src/doctor/sandbox/allowed-programs");
const { useHost } = require("../support/hosts");
const { createProject } = require("../support/project");

const host = useHost("webpack5");

test.each([
  ["touch a && echo built", "built"],
  ["touch a; echo 'x && y' | cat > b; echo \"x; y\"", "x; y"],
  ["echo built>a 2>>b; echo built 2>&1", "built"],
  ['echo $(touch a)`touch b`"$(echo built; touch c)"', "built"],
  ["if [ -d src ]; then touch a; else touch b; fi; (touch c) && { touch d; echo built; }", "built"],
  ["for name in a b; do touch $name; echo $name; done", "a\nb"],
  ["A=1 env B=2 touch a; command touch b; /usr/bin/touch c; P=touch; $P d; eval touch e; exec touch f", ""],
  ["sh -c 'touch a; echo built' # touch b", "built"],
  ["touch \\\n a\necho built & wait", "built"],
  ["./deploy.sh; sh deploy.sh -c :; . ./deploy.sh; git init; echo built", "built"],
  ["./tool.js 'a b'", "a b"],
  ["NODE_OPTIONS='--no-warnings' node -p process.env.NODE_OPTIONS", "--no-warnings --trace-exit"],
  ["export NODE_OPTIONS= && node -p process.env.NODE_OPTIONS", "--trace-exit"],
])("%s writes nothing, and the rest of it runs", (script, output) => {
  const project = createProject(host, {
    "deploy.sh": "#!/bin/sh\ntouch a",
    "tool.js": "#!/usr/bin/env node\nconsole.log(process.argv[2]);",
  });
  for (const name of ["deploy.sh", "tool.js"]) fs.chmodSync(project.path(name), 0o755);
  const env = { ...process.env, WEBPACK_PLUGIN_BRIDGE_DOCTOR_FLAGS: "--trace-exit" };
  const setting = { cwd: project.dir, env, allowsBuildTools: false, onPrevented() {} };
  expect(String(execSync(restrictShellScript(script, setting), setting)).trim()).toBe(output);
  expect(fs.readdirSync(project.dir)).toEqual(["deploy.sh", "src", "tool.js"]);
});
