import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Something that tests or benchmarks need and that npm cannot install. */
export interface SystemTool {
  readonly name: string;
  /** As `apt-get satisfy` takes them, so with alternatives. */
  readonly debianPackages: string;
  isPresent(): boolean;
}

function succeeds(command: string, ...parameters: string[]): boolean {
  return spawnSync(command, parameters, { stdio: 'ignore' }).status === 0;
}

function isOnPath(program: string): boolean {
  return process.platform === 'win32'
    ? succeeds('where', program)
    : succeeds('sh', '-c', 'command -v "$0"', program);
}

export const calculix: SystemTool = {
  name: 'CalculiX (ccx)',
  debianPackages: 'calculix-ccx',
  isPresent: () => isOnPath('ccx'),
};

export const calculixDecks: SystemTool = {
  name: "CalculiX's test decks",
  debianPackages: 'calculix-ccx-test',
  isPresent: () => existsSync('/usr/share/doc/calculix-ccx-test/examples'),
};

export const meshio: SystemTool = {
  name: 'meshio',
  debianPackages: 'python3-meshio',
  isPresent: () => succeeds('/usr/bin/python3', '-c', 'import meshio'),
};

export const gmsh: SystemTool = {
  name: 'Gmsh',
  debianPackages: 'gmsh',
  isPresent: () => isOnPath('gmsh'),
};

export const poppler: SystemTool = {
  name: "Poppler's PDF tools",
  debianPackages: 'poppler-utils',
  isPresent: () => isOnPath('pdftotext'),
};

export const gnuTime: SystemTool = {
  name: 'GNU time',
  debianPackages: 'time',
  isPresent: () => succeeds('/usr/bin/time', '--version'),
};

export const cCompiler: SystemTool = {
  name: 'a C compiler (cc)',
  debianPackages: 'gcc, libc6-dev',
  isPresent: () => isOnPath('cc'),
};

export const xvfb: SystemTool = {
  name: 'a virtual display (xvfb-run)',
  debianPackages: 'xvfb, xauth, fonts-dejavu-core',
  isPresent: () => isOnPath('xvfb-run') && isOnPath('xauth'),
};

export function electronLibraries(executable: string): SystemTool {
  const renamed = ['libgtk-3-0', 'libasound2'].map((name) => `${name}t64 | ${name}`);
  return {
    name: 'the system libraries of Electron',
    debianPackages: [...renamed, 'libnss3', 'libgbm1'].join(', '),
    isPresent: () =>
      process.platform !== 'linux' ||
      !spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout?.includes('not found'),
  };
}

/** Installs what is missing, where that needs no password. Otherwise says what to install. */
export function ensureTools(tools: readonly SystemTool[]): void {
  const absent = tools.filter((tool) => !tool.isPresent());
  if (absent.length === 0) {
    return;
  }
  installWithApt(packagesOf(absent));
  const missing = absent.filter((tool) => !tool.isPresent());
  if (missing.length > 0) {
    throw new Error(
      `This needs ${missing.map(({ name }) => name).join(', ')}. On Debian or Ubuntu, run:\n` +
        `  sudo apt-get update && sudo apt-get satisfy "${packagesOf(missing)}"`,
    );
  }
}

function packagesOf(tools: readonly SystemTool[]): string {
  return tools.map(({ debianPackages }) => debianPackages).join(', ');
}

function installWithApt(packages: string): void {
  const isRoot = process.getuid?.() === 0;
  if (!isOnPath('apt-get') || !(isRoot || succeeds('sudo', '-n', 'true'))) {
    return;
  }
  console.error(`Installing ${packages}…`);
  const apt = [...(isRoot ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive'];
  // Slim container images tell dpkg to drop /usr/share/doc, where the test decks are.
  const keepDecks = 'Dpkg::Options::=--path-include=/usr/share/doc/calculix-ccx-test/*';
  const satisfy = ['satisfy', '-y', '--no-install-recommends', '-o', keepDecks, packages];
  for (const command of [['update'], satisfy]) {
    spawnSync(apt[0], [...apt.slice(1), 'apt-get', '-qq', ...command], { stdio: [0, 2, 2] });
  }
}
