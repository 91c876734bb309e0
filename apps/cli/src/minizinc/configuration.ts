import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';

export const SOLVER_ID = 'org.gfd.gfd';

/** The text of the .msc file that describes this installation of gfd to MiniZinc. */
export function solverConfiguration(): string {
  // The build puts the library beside the bundle.
  const inBundle = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  const configuration = {
    id: SOLVER_ID,
    name: 'gfd',
    description: 'A finite-domain constraint solver in TypeScript',
    version,
    mznlib: inBundle('mznlib'),
    // An IDE has no PATH on which to find Node.
    executable: [process.execPath, inBundle('../bin/gfd.js'), 'solve'],
    tags: ['gfd', 'cp', 'int', 'restart'],
    stdFlags: ['-a', '-f', '-i', '-n', '-p', '-r', '-s', '-t'],
    extraFlags: [
      ['--relative-gap', 'Stop within this share of the optimum', 'float', '0'],
      ['--absolute-gap', 'Stop within this distance of the optimum', 'float', '0'],
    ],
    supportsMzn: false,
    supportsFzn: true,
    needsSolns2Out: true,
  };
  return `${JSON.stringify(configuration, null, 2)}\n`;
}
