/** A loop from x, y and an optional bulge for each point. */
export const loop = (...points) => points.map(([x, y, bulge]) => ({ x, y, bulge }));

export const circle = (radius, x = 0, y = 0) => loop([x - radius, y, 1], [x + radius, y, 1]);

export const rectangle = (width, height, x = 0, y = 0) =>
  loop([x, y], [x + width, y], [x + width, y + height], [x, y + height]);

/** Turns anticlockwise about the origin, scales, and then moves. */
export function placed(outline, degrees, [dx, dy], scale = 1) {
  const [cosine, sine] = [Math.cos, Math.sin].map((own) => scale * own((degrees * Math.PI) / 180));
  return outline.map((points) =>
    points.map(({ x, y, bulge }) => ({
      x: dx + cosine * x - sine * y,
      y: dy + sine * x + cosine * y,
      bulge,
    })),
  );
}

export function iSection(height, width, web, flange, radius = 0) {
  const [x, y, inner] = [web / 2, height / 2 - flange, -Math.tan(Math.PI / 8)];
  const half = [
    [width / 2, -height / 2],
    [width / 2, -y],
    [x + radius, -y, radius && inner],
    [x, radius - y],
    [x, y - radius, radius && inner],
    [x + radius, y],
    [width / 2, y],
    [width / 2, height / 2],
  ];
  return [loop(...half, ...half.map(([a, b, bulge]) => [-a, -b, bulge]))];
}
