import { isMechanical, type Stage } from '../analysis/stage.ts';
import { bulkOf } from '../contact/bulk.ts';
import { compileContact, type CompiledContact } from '../contact/compile.ts';
import { surveyContact, type Survey } from '../contact/survey.ts';
import type { Body } from '../elements/body.ts';
import { boundingBox } from '../mesh/bounds.ts';
import type { ResolvedDocument } from './document.ts';
import type { FaultList } from './entries.ts';

export interface ModelContact extends CompiledContact {
  readonly survey: Survey;
}

/** The contacts of a model that have no fault, in its order. */
export interface ModelContacts {
  readonly all: readonly ModelContact[];
  /** That of the stiffest material. */
  readonly modulus: number;
  /** That of each section. */
  readonly moduli: readonly number[];
}

/** Finds the faces of each contact, and how they lie before any load. */
export function checkContacts(
  document: ResolvedDocument,
  body: Body,
  stages: readonly Stage[],
  faults: FaultList,
): ModelContacts {
  // The stiffness of a contact is that of the cells behind it.
  const isKnown =
    !faults.has('materials') && !faults.has('sections') && !body.cellSections.includes(-1);
  if (document.contacts.length === 0 || !isKnown) {
    return { all: [], modulus: 0, moduli: [] };
  }
  const bulk = bulkOf(body);
  const { diagonal } = boundingBox(body.mesh);
  const all = document.contacts.flatMap((entry, index) => {
    const acting = stages.filter((own) => isMechanical(own.step) && own.contacts.has(entry.name));
    const isLarge = acting.some(({ deformation }) => deformation !== 'small');
    const compile = (): ModelContact => {
      const compiled = compileContact(entry, body, bulk, isLarge);
      return { ...compiled, survey: surveyContact(compiled, diagonal) };
    };
    return faults.has('contacts', index) ? [] : (faults.check('contacts', index, compile) ?? []);
  });
  return { all, modulus: Math.max(...bulk.moduli), moduli: bulk.moduli };
}
