// What the name of a material lets one expect of it. The ranges are wide, and in SI units.

export type Range = readonly [low: number, high: number];

export interface MaterialFamily {
  readonly noun: string;
  readonly names: RegExp;
  readonly modulus: Range;
  readonly density: Range;
}

const families: readonly MaterialFamily[] = [
  // First, since "steel-fibre concrete" is a concrete. Cracked or young, it may be very soft.
  { noun: 'concrete', names: /concrete|b[eé]ton/i, modulus: [5e9, 6e10], density: [400, 4000] },
  {
    noun: 'steel',
    names: /steel|stahl|acier|stainless|\bS[2-4]\d[05]|\bAISI/i,
    modulus: [1.5e11, 2.3e11],
    density: [7400, 8300],
  },
  { noun: 'iron', names: /\biron\b/i, modulus: [6e10, 2.2e11], density: [6800, 7900] },
  {
    noun: 'aluminium',
    names: /alumini?um|\balu\b/i,
    modulus: [6e10, 8.5e10],
    density: [2500, 2950],
  },
  { noun: 'titanium', names: /titanium/i, modulus: [8e10, 1.3e11], density: [4300, 5100] },
  {
    noun: 'a copper alloy',
    names: /copper|brass|bronze/i,
    modulus: [8e10, 1.5e11],
    density: [7400, 9000],
  },
];

const soft =
  /rubber|elastomer|silicone|foam|soil|\bclay|\bsand\b|gravel|\bgel\b|tissue|\bcork|gasket/i;
/** Made of a metal or named after one, but with constants of its own. */
const altered =
  /honeycomb|lattice|wool|porous|powder|sinter|oxide|nitride|carbide|\bore\b|equivalent|smeared|molten/i;

export function isNamedSoft(name: string): boolean {
  return soft.test(name) || altered.test(name);
}

/** A huge modulus is then meant. */
export function isNamedRigid(name: string): boolean {
  return /\b(rigid|stiff)\b/i.test(name);
}

export function familyOf(name: string): MaterialFamily | undefined {
  return isNamedSoft(name) ? undefined : families.find(({ names }) => names.test(name));
}
