/** Picks as the page makes them: from the model as it arrives through the model stream, which rounds its points. */
import { deflateRawSync } from 'node:zlib';
import { nameOf, resolve } from '../../../../kernel-worker/modelling/naming/resolve.ts';
import { edgeRef, faceRef } from '../../../../shared/protocol/picked-refs.ts';
import { encodeModel, ModelDecoder, modelFrame } from '../../../../shared/protocol/stream/model-codec.ts';

export function bodiesInPage(built) {
  const { model } = new ModelDecoder().decode(modelFrame(0, deflateRawSync(encodeModel(built.model()))));
  return model.bodies.filter(({ kind }) => kind !== 'mesh');
}

export const picksOn = (body) => [
  ...body.faces.map((face) => faceRef(body, face)),
  ...body.edges.map((edge) => edgeRef(body, edge)),
  ...body.vertices.map((vertex) => ({ kind: 'vertex', ...vertex })),
];

/** Returns the page's pick of the face or the edge at a point. */
export function pickInPage(built, kind, at) {
  const [{ name }] = built.final.locate(kind, at);
  const picks = bodiesInPage(built).flatMap(picksOn);
  return { ...picks.find((pick) => pick.kind === kind && pick.name === name), at };
}

/**
 * Picks every face, edge and vertex of a model, once as the page does and once by its name alone, as the API does.
 * Returns the number of picks, and those that do not resolve to exactly the element that was picked.
 */
export function checkFreshPicks(built, bodies = bodiesInPage(built)) {
  const { cached, isBuilt } = built.final;
  const picks = bodies.flatMap((body) =>
    picksOn(body).flatMap((ref) => [ref, { kind: ref.kind, name: ref.name }].map((ref) => ({ body, ref }))),
  );
  const faults = picks.flatMap(({ body, ref }) => {
    const found = resolve(cached, ref, isBuilt);
    if (typeof found === 'string') return [{ ref, found }];
    const isItself = found.length === 1 && found[0].body.id === body.id && nameOf(found[0]) === ref.name;
    return isItself ? [] : [{ ref, found: found.map((each) => `${each.body.id}: ${nameOf(each)}`) }];
  });
  return { count: picks.length, faults };
}
