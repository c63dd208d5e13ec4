/** Edits such as people make, chosen by a seed. Many lead to features that fail, which is part of the point. */
import { circle, edge, face, feature, picked, rectangle, sketchOn } from './histories.ts';

/** `id` is for the feature, if it adds one. */
export function randomEdit(random, history, id) {
  const ofType = (type) => history.features.filter((each) => each.type === type);
  const [sketch, extrude, any] = [ofType('sketch'), ofType('extrude'), history.features].map(
    (features) => features.length > 0 && random.pick(features),
  );
  const size = () => random.integer(2, 30);
  const adding = (made) => ({ op: 'add', feature: made });
  const rim = () => edge(face(extrude.id, 'end'), face(extrude.id, 'side', `l${random.integer(0, 3)}`));
  const choices = [
    () => adding(sketchOn('XY', id, rectangle(size(), size(), size(), size()))),
    () => ({ op: 'variable', name: random.pick(['a', 'b']), value: size() }),
    sketch &&
      (() =>
        adding(
          feature('extrude', id, {
            sketch: sketch.id,
            depth: size(),
            operation: random.pick(['add', 'add', 'cut']),
          }),
        )),
    sketch &&
      (() => ({ op: 'put', id: sketch.id, field: 'curves', key: 'c', value: circle(size(), size(), 1.5) })),
    extrude && (() => ({ op: 'set', id: extrude.id, fields: { depth: random.pick([size(), size(), 'a']) } })),
    extrude && (() => adding(feature('fillet', id, { edges: picked(rim()), radius: 0.5 }))),
    any && (() => ({ op: 'move', id: any.id, before: random.pick(history.features).id })),
    any &&
      (() => ({
        op: 'set',
        id: any.id,
        fields: random.chance(0.5) ? { name: id } : { suppressed: !any.suppressed },
      })),
    any && (() => ({ op: 'remove', id: any.id })),
  ];
  return random.pick(choices.filter(Boolean))();
}
