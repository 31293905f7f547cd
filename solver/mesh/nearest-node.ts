/** Of nodes that are as near, the first. */
export function nearestNode(coordinates: Float64Array, [x, y, z]: readonly number[]): number {
  let nearest = 0;
  let least = Infinity;
  for (let at = 0; at < coordinates.length; at += 3) {
    const square =
      (coordinates[at] - x) ** 2 + (coordinates[at + 1] - y) ** 2 + (coordinates[at + 2] - z) ** 2;
    if (square < least) {
      nearest = at / 3;
      least = square;
    }
  }
  return nearest;
}
