/** The kernel's first run down any path is several times slower, so a worker builds a small part before it takes jobs. */
import { originFrames } from '../../../shared/geometry/frame.ts';
import { readFeature } from '../../../shared/history/feature.ts';
import { emptyHistory } from '../../../shared/history/history.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';
import type { Report } from '../../../shared/protocol/report.ts';
import type { Regenerator } from './regenerator.ts';

const rim = { kind: 'edge', name: 'block.end#block.side.front' };

const sample = {
  block: { type: 'box', length: 40, width: 30, height: 10 },
  sketch: {
    type: 'sketch',
    support: { kind: 'face', name: 'block.end' },
    frame: originFrames.XY,
    curves: { round: { kind: 'circle', center: [0, 0], radius: 4 } },
    constraints: { size: { kind: 'radius', a: { curve: 'round' }, value: 5 } },
  },
  hole: {
    type: 'extrude',
    sketch: 'sketch',
    operation: 'cut',
    extent: 'throughAll',
    depth: 1,
    reversed: true,
  },
  fillet: { type: 'fillet', edges: { [rim.name]: rim }, radius: 2 },
};

export function warmUp(regenerator: Regenerator): Report {
  const features = Object.entries(sample).map(([id, fields]) =>
    readFeature(id as FeatureId, { ...fields, name: id }),
  );
  return regenerator.build({ history: { ...emptyHistory, features }, files: {} }).model().report;
}
