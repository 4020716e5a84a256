// What is known of the programs that scripts run. Toolchains are not here: they are found by their dependencies.

const list = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

export const PACKAGE_MANAGERS = list("npm yarn yarnpkg pnpm");

/** Their arguments name scripts. */
export const SCRIPT_RUNNERS = list("npm-run-all run-s run-p lerna wsrun turbo nx run");

/** Their arguments are commands. */
export const LAUNCHERS = list(`
  bash concurrently cross-env-shell cross-var dotenv env env-cmd nice nodemon npx nyc onchange parallelshell pnpx sh
  watch xvfb-run
`);

/** Their arguments name a file to run. */
export const INTERPRETERS = list("node babel-node ts-node ts-node-dev tsx esno nodemon sh bash zsh");

/** They run a file that they find by themselves. */
export const TASK_FILES: ReadonlyMap<string, RegExp> = new Map([
  ["better-npm-run", /^package\.json$/],
  ["bnr", /^package\.json$/],
  ["gulp", /^gulpfile\b/i],
  ["grunt", /^gruntfile\b/i],
  ["karma", /^karma\b.*\.[cm]?[jt]s$/],
  ["make", /^makefile$/i],
  ["nps", /^package-scripts\./],
  ["styleguidist", /^styleguide\.config\./],
]);

/** Commands of a toolchain that never build. */
export const NOT_BUILDS = list("eject lint test");

/** They only move files about, and so publish nothing while they stay in the project. */
export const FILE_TOOLS = list(`
  cat copy copyfiles cp cpr cpx cpy del del-cli echo ls mkdir mkdirp move mv ncp rimraf rm rmdir shx touch
`);

/** They do nothing but steer the shell. */
export const SHELL_BUILT_INS = list(": [ [[ cd exit export false set test true unset");

/** They send something away. A pattern is matched against the arguments. */
export const PUBLISHERS: ReadonlyMap<string, RegExp> = new Map([
  ...[
    ...list(`
      amplify angular-cli-ghpages ansible-playbook aws az azcopy cap chromatic eb electron-builder firebase ftp gcloud gh
      gh-pages ghpages gsutil helm heroku kubectl lftp mup netlify ngh now np push-dir rclone release-it s3-cli s3cmd scp
      semantic-release sentry-cli serverless sftp shipit sls ssh standard-version storybook-to-ghpages surge vercel
      wrangler
    `),
  ].map((name): [string, RegExp] => [name, /^/]),
  ["curl", /(^| )(-[a-zA-Z]*[dFTX]|--(data|form|json|request))/],
  ["wget", /--(post|method)/],
  ["docker", /\bpush\b/],
  ["git", /(^| )(add|commit|ftp|push|subtree|tag)( |$)/],
  ["rsync", /:|(^| )(\/|~|\$|\.\.)/],
]);
