export interface Geometry {
  readonly primitive: 'triangles' | 'lines' | 'dots';
  readonly points: Float64Array;
  /** Left out, the points are taken in their order. */
  readonly indices?: Uint32Array;
  /** Left out, the colour is flat. */
  readonly normals?: Float32Array;
  /** For contours: band k runs from level k to level k + 1. */
  readonly levels?: Float32Array;
}

export interface Style {
  /** As `#rrggbb`: one colour, or one for each band. */
  readonly colours: readonly string[];
  readonly opacity?: number;
  /** Of lines and dots, in CSS pixels. Left out, a line is as thin as the screen allows. */
  readonly width?: number;
  /** Of layers that coincide, the one with the higher lift shows. `through` is never hidden. */
  readonly lift?: number | 'through';
  readonly only?: 'front' | 'back';
  /** The share of the colour that depends on the light. */
  readonly shading?: number;
  /** The layer fades as this length shrinks to a few pixels, lest a fine mesh turn black. */
  readonly grain?: number;
}

/** Layers are drawn in their order, so a translucent one comes after what it covers. */
export interface Layer {
  readonly geometry: Geometry | undefined;
  readonly style: Style;
}

export function channels(colour: string): [number, number, number] {
  const channel = (at: number): number => parseInt(colour.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

/**
 * To the right, up and towards the eye, and then the intensity: a key light above the eye and a weak
 * one opposite, so that a box shows three distinct faces.
 */
export const lights = [
  [-0.25, 0.7, 0.9, 0.95],
  [0.25, -0.2, 1, 0.5],
] as const;

export const inks = {
  body: '#d6e2f2',
  edge: '#27364a',
  bar: '#8fa3bd',
} as const;

/** Pale, so that supports and loads stand out on any of them. The first is that of a lone part. */
// prettier-ignore
const partColours = [inks.body, '#e9e0cc', '#d3e6d0', '#ecd9de', '#d9dade', '#cde6e8', '#e6e6c3'];

export function partColour(part: number): string {
  return partColours[part % partColours.length];
}

/** A strong colour for lines and glyphs, and a light one for faces, which it would turn muddy. */
export interface Marker {
  readonly line: string;
  readonly fill: string;
  /** Whether its lines win where they coincide with those of another marker. */
  readonly isAbove?: boolean;
}

export const markers = {
  support: { line: '#08968a', fill: '#3fd6c0' },
  joint: { line: '#8a3fd1', fill: '#c79bf5' },
  load: { line: '#ee660c', fill: '#ffb25e' },
  heat: { line: '#c99400', fill: '#ffe066' },
  highlight: { line: '#1f66e0', fill: '#4d9bff', isAbove: true },
  fault: { line: '#d11f1f', fill: '#ff4d4d', isAbove: true },
} as const satisfies Record<string, Marker>;
