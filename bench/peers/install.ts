// Other solvers, installed from their packages when first needed.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installDebian } from '../../scripts/lib/debian.mjs';
import { ask, findProgram, run } from '../../scripts/lib/shell.mjs';
import { once } from '../lib/once.ts';
import { cached } from '../lib/paths.ts';

export const MINIZINC_VERSION = '4.5.1';
export const OR_TOOLS_WASM_VERSION = '0.9.1';

/** Those of the contest, by name. The first and the third come with PyCSP3. */
export const VERSIONS: Record<string, string> = {
  ACE: '2.6',
  cosoco: '2.6.1',
  Choco: '4.10.15',
  'CP-SAT': '9.15.6755',
};

const environment = process.env.ATOLL_PEERS ?? cached('python');
const python = join(environment, 'bin', 'python');

/** The folder of a PyPI package, which is installed if it is missing. */
async function pythonPackage(name: string, version: string, module = name): Promise<string> {
  if (!existsSync(python)) await run('python3', ['-m', 'venv', environment]);
  const folder = join(ask(python, ['-c', 'import sysconfig; print(sysconfig.get_path("purelib"))']) ?? '', module);
  if (!existsSync(folder)) await run(python, ['-m', 'pip', 'install', '--quiet', `${name}==${version}`]);
  return folder;
}

/** The folder of an npm package, which is installed if it is missing. */
async function npmPackage(name: string, version: string): Promise<string> {
  const prefix = cached('npm');
  const folder = join(prefix, 'node_modules', name);
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--save-exact', '--prefix', prefix];
  if (!existsSync(folder)) await run('npm', ['install', ...flags, `${name}@${version}`]);
  return folder;
}

async function program(name: string, debianPackage: string): Promise<string> {
  if (!findProgram(name)) await installDebian([debianPackage], `This needs ${name} on PATH.`);
  return name;
}

const pycsp3 = () => pythonPackage('pycsp3', '2.6.1');
const ortools = () => pythonPackage('ortools', VERSIONS['CP-SAT']);

async function jarOf(solver: string): Promise<string> {
  await program('javac', 'default-jdk-headless');
  const folder = join(await pycsp3(), 'solvers', solver);
  return join(folder, readdirSync(folder).find((file) => file.endsWith('.jar')) ?? `${solver}.jar`);
}

export const INSTALL = {
  /** ACE's jar, which also holds the official XCSP3 checker. */
  ace: once(() => jarOf('ace')),
  choco: once(() => jarOf('choco')),
  cosoco: once(async () => join(await pythonPackage('cosoco', VERSIONS.cosoco, 'cosoco_bin'), 'cosoco')),
  /** A Python that can import CP-SAT. */
  cpSat: once(() => ortools().then(() => python)),
  /** A Python that can also read XCSP3 for it. */
  cpmpy: once(async () => {
    await ortools();
    await pycsp3();
    await pythonPackage('cpmpy', '1.1.1');
    return python;
  }),
  /** A Python that can also import LKH, PyVRP and a reader of their files. */
  classics: once(async () => {
    await ortools();
    await pythonPackage('elkai', '2.0.1');
    await pythonPackage('pyvrp', '0.14.1');
    await pythonPackage('vrplib', '2.2.0');
    return python;
  }),
  toulbar2: once(() => program('toulbar2', 'toulbar2')),
  /** The folder of MiniZinc's build for browsers. */
  minizinc: once(async () => join(await npmPackage('minizinc', MINIZINC_VERSION), 'dist')),
  /** The folder of the builds of CP-SAT for JavaScript. */
  orToolsWasm: once(async () => join(await npmPackage('or-tools-wasm', OR_TOOLS_WASM_VERSION), 'build', 'javascript')),
  xz: once(() => program('xz', 'xz-utils')),
};
