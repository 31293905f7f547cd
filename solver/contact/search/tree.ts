import { variant } from '../../base/schema.ts';
import { BoxTree } from '../../mesh/box-tree.ts';
import { meets, type Search, type SearchKind } from './search.ts';

const schema = variant('tree', { label: 'Tree', help: 'A tree of boxes. It suits any mesh.' }, {});

function create(boxes: Float64Array): Search {
  const boxTree = new BoxTree(boxes);
  return (probe, visit) => boxTree.forEachWhere((own, box) => meets(probe, own, box), visit);
}

export const tree = { schema, create } satisfies SearchKind;
