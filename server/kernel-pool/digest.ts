/** Fingerprints of histories. Features are immutable, so each is hashed once however often its history changes. */
import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import type { StoredFeature } from '../../shared/history/feature.ts';
import type { History } from '../../shared/history/history.ts';

export const digestOf = (...values: readonly unknown[]): string =>
  createHash('sha256').update(JSON.stringify(values)).digest('base64url');

const featureDigests = new WeakMap<StoredFeature, string>();

/** The fields of a broken feature can be anything, such as megabytes of binary data, so they are left out. */
function essenceOf(feature: StoredFeature): object {
  if (feature.type !== 'broken') return { ...feature, name: undefined };
  return { ...feature, fields: createHash('sha256').update(serialize(feature.fields)).digest('hex') };
}

function featureDigest(feature: StoredFeature): string {
  const digest = featureDigests.get(feature) ?? digestOf(essenceOf(feature));
  featureDigests.set(feature, digest);
  return digest;
}

/** Hashes everything that affects the geometry. Names and colours are left out. */
export const shapeDigest = ({ features, variables }: History): string =>
  digestOf(features.map(featureDigest), variables);

/** Hashes the names and the body styles. */
export const labelDigest = ({ features, bodies }: History): string =>
  digestOf(
    features.map(({ name }) => name),
    bodies,
  );
