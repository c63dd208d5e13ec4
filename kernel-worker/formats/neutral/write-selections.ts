/** The names that TransCAD would give to the faces and edges that a command picks. */
import { middleOf } from '../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { nameBetween, parseName } from '../../../shared/history/names.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';
import { formatFace, type SplitNumbers } from './entities.ts';
import type { LoftEnd } from './face-ids.ts';
import type { FaceNameMap } from './persistent-names.ts';
import { inSplitOrder } from './split-numbers.ts';

export interface Entity {
  readonly text: string;
  /** False if TransCAD may give it another name, or give other elements the same name. */
  readonly isCertain: boolean;
}

/** Returns the model before the command. It may need a build, so it is called only for the few names that need it. */
export type StageBefore = () => Stage;

const originsOf = (face: string) => parseName(face).parts[0]?.origins ?? [];

function loftEndsIn(stage: StageBefore, names: FaceNameMap): LoftEnd {
  return ({ sections }, side) => {
    const last = names.feature(sections.at(-1)!);
    if (last?.type !== 'sketch') return undefined;
    const meetsSide = ([, curve]: [string, (typeof last.curves)[string]]) =>
      curve.kind !== 'point' &&
      stage()
        .locate('face', toWorld(last.frame, middleOf(curve)))
        .some(({ name }) => originsOf(name).includes(side));
    return Object.entries(last.curves).find(meetsSide)?.[0];
  };
}

function splitNumbersOf(
  face: string,
  sameName: readonly string[],
  stage: StageBefore,
): SplitNumbers | undefined {
  if (!parseName(face).parts[0]?.split && sameName.length <= 1) return undefined;
  const order = inSplitOrder(sameName, stage());
  return order.length > 1 && order.includes(face) ? [order.indexOf(face) + 1, order.length] : undefined;
}

function faceEntity(face: string, names: FaceNameMap, stage: StageBefore): Entity {
  const origins = originsOf(face);
  const basics = origins.flatMap((origin) => names.theirs(origin, loftEndsIn(stage, names)) ?? []);
  if (basics.length === 0)
    return { text: formatFace({ basics: [names.madeUp(origins[0] ?? '')] }), isCertain: false };
  const split = splitNumbersOf(face, names.ours({ basics: basics.slice(0, 1) }), stage);
  return { text: formatFace({ basics, split }), isCertain: true };
}

/** Returns TransCAD's name for an element. TransCAD cannot distinguish two edges between the same two faces. */
export function entityOf(
  { kind, name, faces }: PickedElement,
  names: FaceNameMap,
  stage: StageBefore,
): Entity {
  const parts = (kind === 'face' ? [name] : faces).map((face) => faceEntity(face, names, stage));
  const isAmbiguous = kind === 'edge' && stage().resolve({ kind, name: nameBetween(...faces) }).length > 1;
  return {
    text: parts.map(({ text }) => text).join('#'),
    isCertain: !isAmbiguous && parts.every(({ isCertain }) => isCertain),
  };
}
