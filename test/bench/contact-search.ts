import { grid } from '../../solver/contact/search/grid.ts';
import { createProbe, faceBoxes, meets } from '../../solver/contact/search/search.ts';
import { tree } from '../../solver/contact/search/tree.ts';
import { surveyContact } from '../../solver/contact/survey.ts';
import { inspectModel } from '../../solver/model/inspect.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { median } from './measure.ts';

/** Faces along the finer plate's side. The large pair has 16 times those of the small one. */
const sides = [50, 200];
const mostGrowth = 24;

/** The peer: it looks at every box. */
const everyBox = {
  create: (boxes) => (probe, visit) => {
    for (let box = 0; box < boxes.length / 6; box++) {
      if (meets(probe, boxes, box)) {
        visit(box);
      }
    }
  },
};

/** Two plates of 100 × 100 with unlike meshes, face to face and askew to the axes. */
async function contactOf(side) {
  const turn = { axis: [1, 2, 3], angle: 40 };
  const plate = (name, n) => ({
    name,
    shape: {
      type: 'block',
      cells: 'hex8',
      lengthX: 100,
      lengthY: 100,
      lengthZ: 2,
      nx: n,
      ny: n,
      nz: 1,
    },
    turn,
  });
  const [x, y, z] = turn.axis.map((own) => own / Math.hypot(...turn.axis));
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((turn.angle * Math.PI) / 180));
  const up = [
    x * z * (1 - cosine) + y * sine,
    y * z * (1 - cosine) - x * sine,
    z * z * (1 - cosine) + cosine,
  ];
  const elasticity = { type: 'isotropic', youngsModulus: 210000, poissonsRatio: 0.3 };
  const document = parseDocument({
    parts: [
      plate('Lower', 0.86 * side),
      { ...plate('Upper', side), position: up.map((own) => 2 * own) },
    ],
    materials: [{ name: 'Steel', elasticity }],
    sections: [{ type: 'solid', name: 'All', regions: ['Lower', 'Upper'], material: 'Steel' }],
    constraints: [{ type: 'fixed', name: 'Ends', regions: ['Lower.bottom', 'Upper.top'] }],
    contacts: [{ type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'] }],
    steps: [{ type: 'static', name: 'Load' }],
  });
  return (await inspectModel({ document, meshes: {} })).constraints!.contacts.all[0];
}

/** Builds the search, and asks it once for each face. Answers a sum over all pairs that it finds. */
function findPairs(kind, { own, partner, coordinates }) {
  const search = kind.create(faceBoxes(partner.faces, coordinates));
  const boxes = faceBoxes(own.faces, coordinates);
  const probe = createProbe();
  let sum = 0;
  own.faces.forEach(({ normal, size }, face) => {
    for (let i = 0; i < 3; i++) {
      probe.half[i] = (boxes[6 * face + 3 + i] - boxes[6 * face + i]) / 2;
      probe.centre[i] = boxes[6 * face + i] + probe.half[i];
    }
    probe.direction.set(normal);
    probe.ahead = probe.behind = 2 * size;
    search(probe, (box) => (sum += (face + 1) * (box + 1)));
  });
  return sum;
}

function areaOf(contact) {
  const { points } = surveyContact(contact, 150);
  return points.weights.subarray(0, points.count).reduce((sum, own) => sum + own, 0);
}

function timed(work, repeats) {
  const runs = Array.from({ length: repeats }, () => {
    const startedAt = performance.now();
    return { answer: work(), seconds: (performance.now() - startedAt) / 1000 };
  });
  return { answer: runs[0].answer, seconds: median(runs, 'seconds') };
}

/** Times the searches beside a look at every pair of faces, and the mortar integrals that follow. */
export async function benchContactSearch(repeats) {
  const contacts = [await contactOf(sides[0]), await contactOf(sides[1])];
  const search = (kind, count) =>
    contacts.map(({ site }) => timed(() => findPairs(kind, site), count));
  const peer = search(everyBox, 1);
  const row = (title, times, isRight?) => {
    const growth = times[1].seconds / times[0].seconds;
    const verdict = ` (at most ${mostGrowth}×: ${growth <= mostGrowth ? 'met' : 'MISSED'})`;
    const cells = [
      title,
      ...times.map(({ seconds }) => `${seconds.toFixed(3)} s`),
      `${growth.toFixed(0)}×${isRight ? verdict : ''}`,
      `${(peer[1].seconds / times[1].seconds).toFixed(0)}×`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
    if (isRight && !times.every(isRight)) {
      console.error(`"${title}" has a wrong answer, so its times mean nothing.`);
      process.exitCode = 1;
    }
  };
  const counts = sides.map((side) => `${(side ** 2).toLocaleString('en-US')} faces`);
  const findsAll = ({ answer }, size) => answer === peer[size].answer;
  console.log(`| Search | ${counts.join(' | ')} | Growth | Speed beside every pair |`);
  console.log('| --- | --- | --- | --- | --- |');
  row('Every pair', peer);
  row('Tree', search(tree, repeats + 2), findsAll);
  row('Grid', search(grid, repeats + 2), findsAll);
  const whole = contacts.map((contact) => timed(() => areaOf(contact), repeats));
  row('Tree, clipping and integrals', whole, ({ answer }) => Math.abs(answer / 1e4 - 1) < 1e-9);
}
