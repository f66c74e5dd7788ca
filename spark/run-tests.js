// Sets up .venv-spark, checks all Python, and tests the job on real Spark.
// `--set-up-only` stops after the first step. Other arguments go to pytest.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

process.chdir(join(import.meta.dirname, ".."));

const VENV = resolve(".venv-spark");
const REQUIREMENTS = "spark/requirements.txt";
const CONFIG = "spark/pyproject.toml";
const BUNDLE = join("spark", "cluster.py");
const tool = (name) => join(VENV, "bin", name);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { stdio: "inherit", ...options });
  if (status !== 0) fail(`Failed: ${command} ${args.join(" ")}`);
}

/** The benchmark prints its results to stdout, so setting up keeps off it. */
const toStderr = { stdio: ["ignore", 2, 2] };

function hasJava() {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  return Number(/version "(\d+)/.exec(stderr ?? "")?.[1]) >= 17;
}

function hasPython() {
  const probe = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 11))";
  return spawnSync("python3", ["-c", probe]).status === 0;
}

function need(what, isPresent, aptPackage) {
  if (isPresent()) return;
  if (process.getuid?.() === 0 && spawnSync("apt-get", ["--version"]).status === 0) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update"], toStderr);
    run("apt-get", ["install", "--yes", aptPackage], { ...toStderr, env });
    if (isPresent()) return;
  }
  fail(`Spark needs ${what}. On Debian or Ubuntu: sudo apt-get install ${aptPackage}`);
}

function setUp() {
  need("Java 17 or later", hasJava, "default-jre-headless");
  // The path counts too, because a virtual environment does not survive a move.
  const wanted = `${VENV}\n${readFileSync(REQUIREMENTS, "utf8")}`;
  const stamp = join(VENV, "installed.txt");
  if (existsSync(stamp) && existsSync(tool("python")) && readFileSync(stamp, "utf8") === wanted)
    return;
  need("Python 3.11 or later, with venv", hasPython, "python3-venv");
  console.error("Installing PySpark into .venv-spark…");
  run("python3", ["-m", "venv", "--clear", VENV], toStderr);
  const quiet = ["--quiet", "--disable-pip-version-check"];
  run(tool("pip"), ["install", ...quiet, "--requirement", REQUIREMENTS], toStderr);
  writeFileSync(stamp, wanted);
}

function checkAndTest(pytestArgs) {
  const files = ["spark", "bench", "scripts"]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".py") && file !== BUNDLE);
  run(tool("ruff"), ["check", "--config", CONFIG, ...files]);
  run(tool("ruff"), ["format", "--check", "--config", CONFIG, ...files]);
  run(tool("mypy"), ["--config-file", CONFIG, ...files]);

  // Another Spark on this machine, or its cluster's settings, must not take the tests.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(PYSPARK|SPARK|HADOOP|YARN)_/.test(name)),
  );
  env.PATH = join(VENV, "bin") + delimiter + env.PATH;
  run(tool("pytest"), ["spark/tests", ...pytestArgs], { env });
}

const args = process.argv.slice(2);
setUp();
if (!args.includes("--set-up-only")) checkAndTest(args);
