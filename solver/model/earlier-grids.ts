// The state of face-to-face contact is kept by point, so a run must go on with the points that it began with.
import type { RunMarks } from '../analysis/run-state.ts';
import { earlierDivisions, faceToFace } from '../contact/discretisations/face-to-face.ts';
import { surveyContact } from '../contact/survey.ts';
import type { RestartState } from '../discrete/snapshot.ts';
import type { Body } from '../elements/body.ts';
import { boundingBox } from '../mesh/bounds.ts';
import type { ModelConstraints } from './constraints.ts';
import type { ModelContact } from './contacts.ts';

function withEarlierGrid(contact: ModelContact, { mesh }: Body): ModelContact {
  const { site, choices } = contact;
  const given = choices.discretisation;
  if (given.type !== 'face-to-face' || given.divisions !== undefined) {
    return contact;
  }
  const settings = { ...given, divisions: earlierDivisions(site) };
  const earlier = { ...contact, createDiscretisation: () => faceToFace.create(site, settings) };
  return { ...earlier, survey: surveyContact(earlier, boundingBox(mesh).diagonal) };
}

/** The constraints with the grids of contact points that `restart` was made on. */
export function withGridsOf(
  restart: RestartState | undefined,
  constraints: ModelConstraints,
  body: Body,
): ModelConstraints {
  if (restart === undefined || (restart.header as RunMarks).hasFairGrids) {
    return constraints;
  }
  const all = constraints.contacts.all.map((contact) => withEarlierGrid(contact, body));
  return { ...constraints, contacts: { ...constraints.contacts, all } };
}
