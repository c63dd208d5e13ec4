/** Writes dress-up features, which change picked faces and edges. */
import type { PickedElement } from '../../../modelling/regeneration/trace.ts';
import { combineWith, fitsPartDesign } from './combining.ts';
import { datumOn, linkTo, picksOn } from './links.ts';
import { number, onlyIf, text } from './python.ts';
import { dressUpFaces } from './reworking.ts';
import { code, magnitude } from './size.ts';
import type { Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

function blend(step: Step, kind: 'Fillet' | 'Chamfer', property: string, field: string): Item {
  const { tree, feature, trace } = step;
  const size = step.size(field);
  if (fitsPartDesign(trace)) {
    const home = tree.open(step.body);
    const Base = picksOn(tree.tipOf(step.body).name, trace.picks.edges!);
    return tree.add(home, `PartDesign::${kind}`, feature.name, { Base, [property]: code(size) });
  }
  if (size.formula)
    step.remark('approximated', 'On a body of several solids, its size cannot follow a variable.');
  const edges = picksOn(tree.whole(step.body), trace.picks.edges!);
  const args = [text(`Part::${kind}`), text(feature.name), edges, number(size.value)];
  return { name: step.script.define(kind.toLowerCase(), 'blend', args), home: LOOSE };
}

export const fillet = (step: Step<'fillet'>): Item => blend(step, 'Fillet', 'Radius', 'radius');
export const chamfer = (step: Step<'chamfer'>): Item => blend(step, 'Chamfer', 'Size', 'length');

export function draft(step: Step<'draft'>): Item {
  const { tree, feature } = step;
  return dressUpFaces(step, ({ name, home }, faces, label) => {
    // FreeCAD pulls along the plane's own normal, which on a face may point into the solid.
    const neutral = datumOn(step, home, 'neutral', feature.neutral, `Neutral plane of ${label}`);
    return tree.add(home, 'PartDesign::Draft', label, {
      Base: picksOn(name, faces),
      NeutralPlane: linkTo(neutral.name),
      Angle: code(step.size('angle')),
      Reversed: onlyIf(feature.reversed),
    });
  });
}

/** Writes a push/pull of one face: as a pad or a pocket if PartDesign allows it, or else by thickening the face. */
function liftFace(step: Step<'lift'>, face: PickedElement, label: string): Item {
  const { tree, body } = step;
  const distance = step.size('distance');
  const isOutward = distance.value > 0;
  if (fitsPartDesign(step.trace) && face.surface?.kind === 'plane') {
    return tree.add(tree.open(body), isOutward ? 'PartDesign::Pad' : 'PartDesign::Pocket', label, {
      Profile: picksOn(tree.tipOf(body).name, [face]),
      Length: code(magnitude(distance)),
    });
  }
  const layer = tree.add(LOOSE, 'Part::Offset', `Layer of ${label}`, {
    Source: tree.borrow(LOOSE, picksOn(tree.tipOf(body).name, [face])),
    Value: code(distance),
    Fill: 'True',
  });
  return combineWith(step, isOutward ? 'add' : 'cut', [layer.name], label);
}

export function lift(step: Step<'lift'>): Item {
  const { tree, feature, body } = step;
  for (const [index, face] of step.trace.picks.faces!.entries()) {
    const label = index === 0 ? feature.name : `${feature.name}, face ${index + 1}`;
    tree.advance(body, feature.id, liftFace(step, face, label));
  }
  return tree.tipOf(body);
}
