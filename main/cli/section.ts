import { counted, listInWords } from '../../solver/base/wording.ts';
import { sectionValues, type SectionValues } from '../../solver/cross-sections/section-values.ts';
import { readOutlineCsv } from '../../solver/formats/outline-csv.ts';
import type { Point } from '../../solver/mesh/outline/outline.ts';
import { readBytes } from '../files/read-bytes.ts';
import { createNodeHost } from '../jobs/node-host.ts';
import { columns, print, printJson, warn } from './terminal.ts';

export interface SectionFlags {
  readonly tolerance?: number;
  readonly json?: boolean;
}

/** To five digits of `scale`, so that what is only an error of the mesh shows as 0. */
function rounded(value: number, scale = value): string {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(scale) || 1)) - 4);
  return String(Number((Math.round(value / step) * step).toPrecision(14)));
}

function pointInWords(point: Point, { area, principalMoments }: SectionValues): string {
  const radius = Math.sqrt(principalMoments.major / area);
  return `(${point.map((own) => rounded(own, radius)).join(', ')})`;
}

function tableOf(values: SectionValues): string {
  const { secondMoments, principalMoments, torsionModulus, peakStressAt, warpingConstant } = values;
  const { minor, major, angle } = principalMoments;
  const leastWarping = (1e-4 * minor ** 2) / values.area;
  return columns([
    ['Area', rounded(values.area)],
    ['Centroid', pointInWords(values.centroid, values)],
    ['Second moment about x', rounded(secondMoments.xx)],
    ['Second moment about y', rounded(secondMoments.yy)],
    ['Product moment, the integral of x y', rounded(secondMoments.xy, minor)],
    ['Principal moments', `${rounded(major)}, ${rounded(minor)}`],
    ['From x to the major axis, in degrees', rounded(angle, 90)],
    ['Torsion constant', rounded(values.torsionConstant)],
    ['Torsion modulus', torsionModulus === null ? 'singular' : rounded(torsionModulus)],
    ...(peakStressAt ? [['Largest shear stress at', pointInWords(peakStressAt, values)]] : []),
    ['Shear centre', pointInWords(values.shearCentre, values)],
    ['Warping constant', rounded(warpingConstant, Math.max(warpingConstant, leastWarping))],
    ['Elements', String(values.elements)],
  ]);
}

export async function sectionCommand(path: string, flags: SectionFlags): Promise<void> {
  const outline = readOutlineCsv(readBytes(path), path);
  const values = await sectionValues(
    outline,
    await createNodeHost({ threads: 1 }),
    flags.tolerance,
  );
  const corners = values.singularCorners.map((own) => pointInWords(own, values));
  if (corners.length > 0) {
    warn(
      `The shear stress is singular at ${counted(corners.length, 'sharp inner corner')}, ` +
        `${listInWords(corners, 4)}, so there is no torsion modulus. Give each its true radius as an arc.`,
    );
  }
  if (flags.json) {
    printJson(values);
  } else {
    print(tableOf(values));
  }
}
