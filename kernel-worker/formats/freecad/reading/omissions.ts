/** Reports the objects with geometry that were not read, so that none is lost silently. */
import { flood } from '../../../../shared/graph.ts';
import type { Fidelity, Translation } from '../../../../shared/protocol/formats.ts';
import type { Converter } from './converter.ts';
import type { DocumentObject } from './document.ts';
import { BODY, isBinder, objectsAt } from './structure.ts';
import { isShape } from './usage.ts';

const MESH = /^(Mesh|Points)::/;

function featuresAfterTip(body: DocumentObject): DocumentObject[] {
  const built = flood(objectsAt(body, 'Tip'), (feature) =>
    objectsAt(feature, 'BaseFeature', 'Transformations'),
  );
  return objectsAt(body, 'Group').filter((member) => member.has('BaseFeature') && !built.has(member));
}

const sourcesOf = (object: DocumentObject): DocumentObject[] =>
  object.allLinks().flatMap((link) => (link.property === '_Body' ? [] : link.object));

export function omissionsAmong(
  objects: readonly DocumentObject[],
  { made, frozen }: Converter,
): Translation[] {
  const isUnread = (object: DocumentObject) => isShape(object) && !made.has(object) && !isBinder(object);
  const report = (omitted: readonly DocumentObject[], fidelity: Fidelity, note: string) =>
    omitted.map(({ label }) => ({ name: label, fidelity, note }));
  const bodies = objects.filter((object) => object.type === BODY && made.has(object));
  const behindFrozen = flood(frozen, (object) => sourcesOf(object).filter((source) => !made.has(source)));
  return [
    ...report(
      objects.filter(({ type }) => MESH.test(type)),
      'unsupported',
      'Meshes and point clouds are not read.',
    ),
    ...report(
      bodies.flatMap(featuresAfterTip).filter(isUnread),
      'unsupported',
      'It comes after the tip of its body.',
    ),
    ...report([...behindFrozen].filter(isUnread), 'frozen', 'It is part of a frozen shape.'),
  ];
}
