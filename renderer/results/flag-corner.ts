import type { Triple } from '../../solver/discrete/snapshot.ts';
import { project, type Camera } from '../../solver/results/picture/camera.ts';
import { centreOf } from '../../solver/results/picture/vectors.ts';

/** Which way a flag stands from its point: +1 is to the right, and down. */
export interface Corner {
  /** 0 is straight above or below, where the outer side has no room. */
  readonly side: number;
  readonly rise: number;
}

/** The room that a flag needs, in pixels. */
const room = { across: 160, upright: 76 };

/** Away from the middle of the model, so that the flag does not cover the spot that it names. */
export function flagCorner(camera: Camera, point: Triple, clearOf?: Triple): Corner {
  const { x, y } = project(camera, point);
  const middle = project(camera, centreOf(camera.bounds));
  const outwards = x < middle.x ? -1 : 1;
  const space = outwards < 0 ? x - camera.inset : camera.width - x;
  const fits = space > room.across;
  const side = fits ? outwards : space > room.across / 2 ? 0 : -outwards;
  const fitsBelow = y + room.upright < camera.height;
  const rise = (y > middle.y && fitsBelow) || y < room.upright ? 1 : -1;
  if (clearOf === undefined) {
    return { side, rise };
  }
  const other = project(camera, clearOf);
  const isNear = Math.abs(x - other.x) < room.across && Math.abs(y - other.y) < room.upright;
  // The upper flag stands up and the lower one down, so that their lines never cross.
  const apart = y === other.y ? Math.sign(x - other.x) : Math.sign(y - other.y);
  return { side, rise: (isNear && apart) || rise };
}
