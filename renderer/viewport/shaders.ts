import {
  channels,
  farthestLevel,
  inks,
  levelSlack,
  type Geometry,
  type Style,
} from '../../solver/results/picture/layers.ts';

/** Code to put at one of the markers in vtk.js's shader templates. */
export interface ShaderReplacement {
  readonly shaderType: 'Vertex' | 'Fragment';
  readonly originalValue: string;
  readonly replacementValue: string;
  readonly replaceFirst: boolean;
  readonly replaceAll: boolean;
}

/** Keeps the marker, so that vtk.js still puts its own code there, before ours. */
function after(shaderType: 'Vertex' | 'Fragment', marker: string, code: string): ShaderReplacement {
  const originalValue = `//VTK::${marker}`;
  const replacementValue = `${originalValue}\n${code}`;
  return { shaderType, originalValue, replacementValue, replaceFirst: true, replaceAll: false };
}

/** Faces step back by their slope across a pixel, so that lines on them are never swallowed. */
function depth({ primitive }: Geometry, { lift = 0 }: Style): ShaderReplacement {
  const slope = primitive === 'triangles' ? '1.2 * fwidth(gl_FragCoord.z)' : '0.0';
  const value = lift === 'through' ? '0.0' : `gl_FragCoord.z + ${slope} - 1e-5 * float(${lift})`;
  return after('Fragment', 'Depth::Impl', `gl_FragDepth = ${value};`);
}

/** The level is interpolated, and only then turned into a colour, so bands are true to the values. */
function contours({ colours, isSmooth = false, below, above }: Style): ShaderReplacement[] {
  const vector = (colour: string): string => `vec3(${channels(colour).join(', ')})`;
  const top = colours.length - Number(isSmooth);
  const paint = (condition: string, colour: string | undefined): string =>
    colour === undefined ? '' : `if (${condition}) { diffuseColor = ${vector(colour)}; }`;
  const blending = isSmooth
    ? 'float boundary = floor(level) + 1.0;\nfloat share = fract(level);'
    : `float boundary = floor(level + 0.5);
      float share = clamp(0.5 + (level - boundary) / max(fwidth(level), 1e-5), 0.0, 1.0);`;
  return [
    after('Vertex', 'Color::Dec', 'attribute float levelMC;\nvarying float levelVSOutput;'),
    after('Vertex', 'Color::Impl', 'levelVSOutput = levelMC;'),
    after(
      'Fragment',
      'Color::Dec',
      `varying float levelVSOutput;
      const vec3 bandColours[${colours.length}] = vec3[](${colours.map(vector).join(', ')});
      vec3 bandColour(float band) {
        return bandColours[int(clamp(band, 0.0, float(${colours.length - 1})))];
      }`,
    ),
    // The small shift keeps a face that lies exactly on a level from flickering between two bands.
    after(
      'Fragment',
      'Color::Impl',
      `float level = levelVSOutput + 1e-4;
      ${blending}
      diffuseColor = mix(bandColour(boundary - 1.0), bandColour(boundary), share);
      ${paint(`level < float(${-levelSlack})`, below)}
      ${paint(`level > float(${top + levelSlack})`, above)}
      ${paint(`level < float(${-2 * farthestLevel})`, inks.missing)}
      ambientColor = diffuseColor;`,
    ),
  ];
}

const roundDots = after(
  'Fragment',
  'Color::Impl',
  'opacity *= 1.0 - smoothstep(0.4, 0.5, length(gl_PointCoord - 0.5));',
);

export function shaderReplacements(geometry: Geometry, style: Style): ShaderReplacement[] {
  return [
    depth(geometry, style),
    ...(geometry.levels ? contours(style) : []),
    ...(geometry.primitive === 'dots' ? [roundDots] : []),
  ];
}
