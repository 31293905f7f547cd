// What the list of problems says of contacts that the model has, or could have.
import type { ContactProposal } from '../../solver/model/contact-proposals.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import { formatQuantity } from '../ui/format.ts';
import type { Check } from './preview.svelte.ts';
import type { Problem } from './problems.ts';

/** Such as "Pin.outer and Lug.bore are about 0.1 mm apart". */
export function proposalInWords(
  { regions, partner, gap }: ContactProposal,
  { units }: ModelDocument,
): string {
  const [first, second] = [regions, partner].map((names) => names.join(', '));
  const size = formatQuantity(Math.abs(gap), 'length', units, 2);
  const how =
    gap === 0 ? 'touch' : gap > 0 ? `are about ${size} apart` : `overlap by about ${size}`;
  return `${first} and ${second} ${how}`;
}

/** Parts that touch face to face have advice already, which offers contact among its joints. */
export function contactProblems({ document, findings }: Check): Problem[] {
  const { doubts = [], proposals = [], touches = [] } = findings ?? {};
  const near = proposals.filter(
    ({ parts, isLoose }) => isLoose && touches.every((own) => own.parts.join() !== parts.join()),
  );
  const advice = [...Map.groupBy(near, ({ parts }) => parts.join()).values()].map(
    (own): Problem => ({
      code: 'no-contact',
      message: `${own.map((proposal) => proposalInWords(proposal, document)).join('. ')}.`,
      remedy: 'Without contact they pass through each other.',
      tone: 'advice',
      at: { path: ['parts', own[0].parts[1]] },
      proposals: own,
    }),
  );
  return [...doubts.map((doubt): Problem => ({ ...doubt, tone: 'warning' })), ...advice];
}
