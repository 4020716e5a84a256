export const HELP = `Usage: webpack-plugin-bridge compare <before> <after> [options]

Says whether a user would notice the change from one output folder to another. It compares
the files, opens the pages of both in a browser, and writes a report with screenshots.

Options:
  --browser <path>      Chrome, Chromium or Edge. By default an installed one is used.
  --no-browser          Compares only the files.
  --public-path <url>   Where the folders are served. By default it is read from <before>.
  --ignore <pattern>    Leaves out files, such as "*.pdf" or "admin/**". May be repeated.
  --max-pages <n|all>   Of more pages than this, a sample is opened. The default is 200.
  --timeout <seconds>   How long a page may take to answer. The default is 15.
  --report <file>       Where the HTML report goes. By default, into a temporary folder.
  --json                Prints only JSON on standard output.
  -h, --help            Prints this text.

The builds' own scripts run, and cannot reach other hosts. The browser's driver and the
parsers are installed into your cache folder on first use, unless the project has them.

Exit code: 0 when no difference was found, 1 with differences, 2 when it could not compare.
`;
