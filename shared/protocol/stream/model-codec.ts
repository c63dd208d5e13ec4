/**
 * The binary frames of the model socket. Each holds a model as its difference from the last one sent on that socket:
 * a varuint for the serial of the private view (0 for the room's own model), then, deflated, a JSON outline followed by
 * the arrays of the faces and edges that the outline adds, in its order.
 */
import { inflateSync } from 'fflate';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import type { BodyModel, EdgeLine, FaceMesh, Model } from '../model.ts';
import { readIndices, readNormals, readPoints, writeIndices, writeNormals, writePoints } from './arrays.ts';
import { diffList, diffRecord, diffValues, patchList, patchRecord, patchValues } from './list-delta.ts';

const keyOf = ({ name, hash }: FaceMesh | EdgeLine): string => `${hash} ${name}`;

function diffBody(body: BodyModel, base: BodyModel | undefined, arrays: encoding.Encoder) {
  const packFace = ({ positions, normals, indices, ...rest }: FaceMesh) => {
    writePoints(arrays, positions);
    writeNormals(arrays, normals);
    writeIndices(arrays, indices);
    return rest;
  };
  const packEdge = ({ points, ...rest }: EdgeLine) => {
    writePoints(arrays, points);
    return rest;
  };
  // The cell is not part of a face's geometry, so the face's hash does not include it.
  const faceKey = (face: FaceMesh) => `${keyOf(face)} ${face.cell}`;
  return {
    ...body,
    faces: diffList(body.faces, base?.faces ?? [], faceKey, packFace),
    edges: diffList(body.edges, base?.edges ?? [], keyOf, packEdge),
    vertices: diffValues(body.vertices, base?.vertices),
  };
}

function patchBody(
  body: ReturnType<typeof diffBody>,
  base: BodyModel | undefined,
  arrays: decoding.Decoder,
): BodyModel {
  return {
    ...body,
    faces: patchList(body.faces, base?.faces ?? [], (face) => ({
      ...face,
      positions: readPoints(arrays),
      normals: readNormals(arrays),
      indices: readIndices(arrays),
    })),
    edges: patchList(body.edges, base?.edges ?? [], (edge) => ({ ...edge, points: readPoints(arrays) })),
    vertices: patchValues(body.vertices, base?.vertices),
  };
}

const bodiesById = (model: Model | undefined) => new Map(model?.bodies.map((body) => [body.id, body]));

function diffModel(model: Model, base: Model | undefined, arrays: encoding.Encoder) {
  const bodies = bodiesById(base);
  return {
    ...model,
    report: { ...model.report, features: diffValues(model.report.features, base?.report.features) },
    bodies: model.bodies.map((body) => diffBody(body, bodies.get(body.id), arrays)),
    sketches: diffRecord(model.sketches, base?.sketches),
    datums: diffRecord(model.datums, base?.datums),
    placements: model.placements && diffRecord(model.placements, base?.placements),
  };
}

/** The part of a frame that is to be deflated. The caller does that, so that a server can keep it off its main thread. */
export function encodeModel(model: Model, base?: Model): Uint8Array {
  const arrays = encoding.createEncoder();
  const outline = diffModel(model, base, arrays);
  return encoding.encode((encoder) => {
    encoding.writeVarString(encoder, JSON.stringify(outline));
    encoding.writeBinaryEncoder(encoder, arrays);
  });
}

export const modelFrame = (view: number, deflated: Uint8Array): Uint8Array =>
  encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, view);
    encoding.writeUint8Array(encoder, deflated);
  });

export interface ViewedModel {
  /** The serial of the private view that it shows, or 0. */
  readonly view: number;
  readonly model: Model;
}

/** One for each connection, fed every binary frame. What did not change stays the same object in the next model. */
export class ModelDecoder {
  private base: Model | undefined;

  decode(frame: Uint8Array): ViewedModel {
    const header = decoding.createDecoder(frame);
    const view = decoding.readVarUint(header);
    const decoder = decoding.createDecoder(inflateSync(decoding.readTailAsUint8Array(header)));
    const outline = JSON.parse(decoding.readVarString(decoder)) as ReturnType<typeof diffModel>;
    const { base } = this;
    const bodies = bodiesById(base);
    this.base = {
      ...outline,
      report: { ...outline.report, features: patchValues(outline.report.features, base?.report.features) },
      bodies: outline.bodies.map((body) => patchBody(body, bodies.get(body.id), decoder)),
      sketches: patchRecord(outline.sketches, base?.sketches),
      datums: patchRecord(outline.datums, base?.datums),
      placements: outline.placements && patchRecord(outline.placements, base?.placements),
    };
    return { view, model: this.base };
  }
}
