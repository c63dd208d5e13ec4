/** A hole or a primitive goes where its face was pressed, on round coordinates along the face. */
import { boundsAround, centreOf } from '../../shared/geometry/bounds.ts';
import { toLocal, toWorld } from '../../shared/geometry/frame.ts';
import type { FeatureType } from '../../shared/history/feature.ts';
import type { FaceRef } from '../../shared/history/references.ts';
import { roundCoordinate } from '../../shared/ink/round-size.ts';
import { withoutNoise } from '../../shared/numbers.ts';
import { indexOf } from '../room/model-index.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { grainOf } from './grain.ts';
import type { Fields } from './picks.ts';
import { frameOf } from './reference-geometry.ts';

export function placementOn(type: FeatureType, key: string, face: FaceRef, workspace: Workspace): Fields {
  const model = workspace.feed.undrafted.peek();
  const frame = frameOf(face, model);
  const bounds = boundsAround([indexOf(model).faces.get(face.name)?.positions ?? []]);
  if (!frame || !bounds) return {};
  const grain = grainOf(workspace);
  const [x = 0, y = 0] = toLocal(frame, face.at ?? centreOf(bounds)).map((along) =>
    roundCoordinate(along, 0, grain),
  );
  if (type !== 'hole') return key === 'support' && type !== 'sketch' ? { x, y } : {};
  const point = toWorld(frame, [x, y]).map(withoutNoise);
  return { x: point[0], y: point[1], z: point[2] };
}
