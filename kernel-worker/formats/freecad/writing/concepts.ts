/** Writes wires, sheets and the features made from them. PartDesign has none of these. */
import { axisVectors } from './axes.ts';
import { picksOn } from './links.ts';
import { writeProfile } from './profile.ts';
import { onlyIf, point, text } from './python.ts';
import { code, magnitude, times } from './size.ts';
import { Inexpressible, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

export function wire({ script, tree, feature }: Step<'wire'>): Item {
  const sketch = tree.items.get(feature.sketch)!.name;
  return { name: script.define('wire', 'borrow', [LOOSE, sketch, text(feature.name)]), home: LOOSE };
}

export function sheet(step: Step<'sheet'>): Item {
  const profile = writeProfile(step, LOOSE, step.feature);
  const args = [LOOSE, profile.name, text(step.feature.name)];
  return { name: step.script.define('sheet', 'borrow', args, { face: 'True' }), home: LOOSE };
}

export function extend(step: Step<'extend'>): Item {
  const { tree, feature, trace } = step;
  const picks = trace.picks.elements!;
  if (picks.some(({ body, kind }) => body !== picks[0]!.body || kind !== picks[0]!.kind))
    throw new Inexpressible('FreeCAD can extend only elements of one kind on one body.');
  return tree.add(LOOSE, 'Part::Extrusion', feature.name, {
    Base: tree.borrow(LOOSE, picksOn(tree.tipOf(picks[0]!.body).name, picks)),
    Dir: axisVectors(step, 'direction', feature.direction).direction(false),
    LengthFwd: code(magnitude(step.size('distance'))),
    Reversed: onlyIf(feature.distance < 0),
  });
}

export function thicken(step: Step<'thicken'>): Item {
  const { tree, script, feature } = step;
  const face = step.regeneration
    .before(feature.id)
    .elements('face')
    .find(({ body }) => body === step.body)!;
  const source = script.define('sheet', 'facing', [
    tree.whole(step.body),
    point(face.point),
    point(face.normal),
  ]);
  const thickness = step.size('thickness');
  const start =
    feature.side === 'both'
      ? tree.add(LOOSE, 'Part::Offset', `Back of ${feature.name}`, {
          Source: source,
          Value: code(times(thickness, -0.5)),
        }).name
      : source;
  const Value = code(times(thickness, feature.side === 'back' ? -1 : 1));
  return tree.add(LOOSE, 'Part::Offset', feature.name, { Source: start, Value, Fill: 'True' });
}

export function rod(step: Step<'rod'>): Item {
  return step.tree.make('rod', 'rod', step.feature.name, [
    step.tree.whole(step.body),
    code(step.size('radius')),
  ]);
}
