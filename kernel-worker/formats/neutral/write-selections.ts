/** The names that TransCAD would give to the faces and edges that a command picks. */
import { middleOf } from '../../../shared/geometry/curve-points.ts';
import { toWorld } from '../../../shared/geometry/frame.ts';
import { nameBetween, parseName } from '../../../shared/history/names.ts';
import type { Stage } from '../../modelling/regeneration/stage.ts';
import type { PickedElement } from '../../modelling/regeneration/trace.ts';
import { formatFace, type SplitNumbers } from './entities.ts';
import type { LoftEnd } from './face-ids.ts';
import type { NameBook } from './persistent-names.ts';
import { inSplitOrder } from './split-numbers.ts';

export interface Entity {
  readonly text: string;
  /** False where TransCAD may have another name for it, or the same one for others. */
  readonly isSure: boolean;
}

/** The model before the command. Most names do without it, and asking for it may cost a build. */
export type StageBefore = () => Stage;

const originsOf = (face: string) => parseName(face).parts[0]?.origins ?? [];

function loftEndsIn(stage: StageBefore, names: NameBook): LoftEnd {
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
  namesakes: readonly string[],
  stage: StageBefore,
): SplitNumbers | undefined {
  if (!parseName(face).parts[0]?.split && namesakes.length <= 1) return undefined;
  const order = inSplitOrder(namesakes, stage());
  return order.length > 1 && order.includes(face) ? [order.indexOf(face) + 1, order.length] : undefined;
}

function faceEntity(face: string, names: NameBook, stage: StageBefore): Entity {
  const origins = originsOf(face);
  const basics = origins.flatMap((origin) => names.theirs(origin, loftEndsIn(stage, names)) ?? []);
  if (basics.length === 0)
    return { text: formatFace({ basics: [names.madeUp(origins[0] ?? '')] }), isSure: false };
  const split = splitNumbersOf(face, names.ours({ basics: basics.slice(0, 1) }), stage);
  return { text: formatFace({ basics, split }), isSure: true };
}

/** TransCAD has nothing to tell apart two edges between the same two faces. */
export function entityOf({ kind, name, faces }: PickedElement, names: NameBook, stage: StageBefore): Entity {
  const parts = (kind === 'face' ? [name] : faces).map((face) => faceEntity(face, names, stage));
  const hasTwin = kind === 'edge' && stage().resolve({ kind, name: nameBetween(...faces) }).length > 1;
  return {
    text: parts.map(({ text }) => text).join('#'),
    isSure: !hasTwin && parts.every(({ isSure }) => isSure),
  };
}
