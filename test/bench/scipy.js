import { spawnSync } from "node:child_process";

const succeeds = (command, ...options) => spawnSync(command, options, { stdio: "ignore" }).status === 0;
const find = () => ["/usr/bin/python3", "python3"].find((python) => succeeds(python, "-c", "import scipy"));

/** A Python that has SciPy. Only the benchmark needs one, so it is installed here, where that takes no password. */
export function pythonWithScipy() {
  if (!find() && process.getuid?.() === 0 && succeeds("apt-get", "--version")) {
    console.error("Installing python3-scipy for the baseline...");
    if (succeeds("apt-get", "update")) succeeds("apt-get", "install", "-y", "python3-scipy");
  }
  const python = find();
  if (python) return python;
  console.error("The baseline needs SciPy. On Debian or Ubuntu: sudo apt-get install python3-scipy");
  process.exit(2);
}
