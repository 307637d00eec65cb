// npm runs this when it packs the project and when it installs it from Git, and both need a build.
// It also runs it after `npm ci` in a checkout, where a build would only be a wait.

import { execSync } from "node:child_process";
import { realpathSync } from "node:fs";

const { INIT_CWD, npm_command, npm_config_global } = process.env;
const isRunFromHere = INIT_CWD !== undefined && realpathSync(INIT_CWD) === realpathSync(".");
const installsDependencies = ["ci", "install"].includes(npm_command) && npm_config_global !== "true";

// Standard output is left to npm, which prints the tarball's name there.
if (!(isRunFromHere && installsDependencies)) execSync("npm run build", { stdio: ["ignore", 2, 2] });
